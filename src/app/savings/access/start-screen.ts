import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { Router } from '@angular/router';
import { t } from '../../../common/locale';
import { Tile, Tiles } from '../../ui/tiles';
import { Verbatim } from '../../ui/verbatim';
import { problems } from '../problems';
import { HostClient } from '../../host/host-client';
import { Job } from '../../host/job';
import { PassphraseField } from '../../ui/passphrase-field';
import { ErrorNotice } from '../../ui/error-notice';
import { JobProgress } from '../../ui/job-progress';
import { Page } from '../../ui/page';
import { BackupImport } from './backup-import';
import { NewPassword } from './new-password';

@Component({
  selector: 'app-start-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    BackupImport,
    ErrorNotice,
    FormsModule,
    JobProgress,
    MatButton,
    MatInputModule,
    NewPassword,
    Page,
    PassphraseField,
    Tile,
    Tiles,
    Verbatim,
  ],
  templateUrl: './start-screen.html',
  styles: `
    app-tiles {
      --tile-width: 12rem;
    }
  `,
})
export class StartScreen {
  private readonly host = inject(HostClient);
  private readonly router = inject(Router);

  protected readonly ways = [
    { id: 'new', title: t`New wallet`, text: t`Takes five minutes and a pen` },
    { id: 'words', title: t`Restore from the words`, text: t`Finds your vaults again` },
    { id: 'backup', title: t`Open a backup`, text: t`With its password` },
  ] as const;
  protected readonly way = signal<'new' | 'words' | 'backup'>('new');
  protected readonly words = signal('');
  protected readonly passphrase = signal('');
  protected readonly passphraseAgain = signal('');
  protected readonly creating = new Job<void>();

  protected create(field: NewPassword): void {
    if (this.creating.busy()) return;
    void this.creating.run(async (task) => {
      const [password, passphrase] = [field.read(), this.passphrase()];
      if (passphrase !== this.passphraseAgain()) throw problems.passphrasesDiffer();
      const words = this.way() === 'words' ? this.words() : undefined;
      await this.host.call('wallet.create', { password, passphrase, words }, task);
      // Asks a browser not to clear the wallet away when its disk runs short.
      void navigator.storage?.persist?.();
      await this.router.navigateByUrl(words === undefined ? '/wallet' : '/wallet/search');
    });
  }
}
