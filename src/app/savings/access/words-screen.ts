import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { mdiEyeOffOutline, mdiKeyOutline } from '@mdi/js';
import type { ResultOf } from '../../../api/messages';
import { t } from '../../../common/locale';
import { HostClient } from '../../host/host-client';
import { Job } from '../../host/job';
import { ErrorNotice } from '../../ui/error-notice';
import { Icon } from '../../ui/icon';
import { Page } from '../../ui/page';
import { Steps } from '../../ui/steps';
import { Verbatim } from '../../ui/verbatim';
import { SheetButton } from './sheet-button';
import { WordList } from './word-list';

/** No vault can be made until the user has shown that the words are on paper. */
@Component({
  selector: 'app-words-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    ErrorNotice,
    FormsModule,
    Icon,
    MatButton,
    MatInputModule,
    Page,
    SheetButton,
    Steps,
    Verbatim,
    WordList,
  ],
  templateUrl: './words-screen.html',
})
export class WordsScreen {
  private readonly host = inject(HostClient);

  protected readonly icons = { mdiEyeOffOutline, mdiKeyOutline };
  protected readonly revealing = new Job<ResultOf<'wallet.revealWords'>>();
  protected readonly proving = new Job<null>();
  protected readonly isAsking = signal(false);
  protected readonly steps = [t`Password`, t`Words`, t`Check`];
  protected readonly heading = computed(() =>
    this.isAsking() ? t`Check what you wrote` : t`Write down your recovery words`,
  );
  protected answers: string[] = [];

  protected goOn(): void {
    const shown = this.revealing.value();
    if (shown) {
      this.answers = shown.quiz.map(() => '');
      this.proving.reset();
      this.isAsking.set(true);
    } else if (!this.revealing.busy())
      void this.revealing.run((task) => this.host.call('wallet.revealWords', {}, task));
  }

  protected prove(): void {
    void this.proving.run((task) => this.host.call('wallet.proveWords', { answers: this.answers }, task));
  }
}
