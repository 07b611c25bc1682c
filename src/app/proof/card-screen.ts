import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { ResultOf } from '../../api/messages';
import { t } from '../../common/locale';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ImportBox } from '../import/import-box';
import type { Received } from '../import/receiver';
import { Address } from '../ui/address';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { Warnings } from '../ui/warnings';
import { LockProof } from './lock-proof';
import { VerifyMessage } from './verify-message';

/** For someone who was handed a public card, and takes nobody's word for it. */
@Component({
  selector: 'app-card-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    Address,
    ErrorNotice,
    ImportBox,
    JobProgress,
    LockProof,
    MatButton,
    Notice,
    Page,
    RouterLink,
    VerifyMessage,
    Warnings,
  ],
  templateUrl: './card-screen.html',
})
export class CardScreen {
  private readonly host = inject(HostClient);
  protected readonly opening = new Job<ResultOf<'import.open'>>();

  protected readonly heading = computed(() =>
    this.opening.value() ? t`What it proves` : t`Verify a public card`,
  );
  protected readonly card = computed(() => {
    const found = this.opening.value();
    return found && 'vault' in found ? found : undefined;
  });
  protected readonly bare = computed(() => {
    const found = this.opening.value();
    return found && 'address' in found ? found : undefined;
  });

  protected open(received: Received): void {
    void this.opening.run(async (task) => this.host.call('import.open', { input: await received() }, task));
  }
}
