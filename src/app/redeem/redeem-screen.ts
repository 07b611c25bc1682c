import { ChangeDetectionStrategy, Component, computed, inject, input, linkedSignal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { ResultOf } from '../../api/messages';
import type { RedemptionView } from '../../api/messages/redeem';
import type { VaultView } from '../../api/messages/vaults';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { AddKey } from '../import/add-key';
import { UnlockKey } from '../paper/unlock-key';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { warnBeforeLeaving } from '../ui/leaving';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { Warnings } from '../ui/warnings';
import { RedeemForm } from './redeem-form';
import { RedemptionSummary } from './redemption-summary';
import { SentAccount } from './sent-account';
import { UnsentAccount } from './unsent-account';

@Component({
  selector: 'app-redeem-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    AddKey,
    ErrorNotice,
    JobProgress,
    MatButton,
    Notice,
    Page,
    RedeemForm,
    RedemptionSummary,
    RouterLink,
    SentAccount,
    UnlockKey,
    UnsentAccount,
    Warnings,
  ],
  templateUrl: './redeem-screen.html',
})
export class RedeemScreen {
  readonly opened = input.required<VaultView>();

  private readonly host = inject(HostClient);
  protected readonly vault = linkedSignal(this.opened);
  protected readonly redemption = linkedSignal<VaultView, RedemptionView | undefined>({
    source: this.opened,
    computation: () => undefined,
  });
  protected readonly sending = new Job<ResultOf<'redeem.send'>>();

  private readonly transactions = computed(() => this.sending.value()?.transactions ?? []);
  protected readonly sent = computed(() => this.transactions().filter(({ sent }) => sent));
  protected readonly unsent = computed(() => this.transactions().filter(({ sent }) => !sent));

  protected readonly heading = computed(() => {
    if (!this.redemption()) return 'Redeem';
    if (!this.sending.value()) return 'Check before sending';
    if (this.unsent().length === 0) return 'The coins are on their way';
    return this.sent().length > 0 ? 'Only some of the coins went out' : 'The coins did not go out';
  });

  constructor() {
    warnBeforeLeaving(() =>
      this.sending.busy()
        ? 'The coins are being sent. If you leave now, you will not see whether they went out.'
        : undefined,
    );
  }

  protected review(redemption: RedemptionView | undefined): void {
    this.sending.reset();
    this.redemption.set(redemption);
  }

  protected send({ redemptionId }: RedemptionView): void {
    void this.sending.run((task) => this.host.call('redeem.send', { redemptionId }, task));
  }
}
