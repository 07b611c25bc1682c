import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  output,
  viewChild,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { ResultOf } from '../../api/messages';
import type { RedemptionView } from '../../api/messages/redeem';
import { t } from '../../common/locale';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { warnBeforeLeaving } from '../ui/leaving';
import { Notice } from '../ui/notice';
import { Warnings } from '../ui/warnings';
import { PaymentProgress } from './payment-progress';
import { RedemptionSummary } from './redemption-summary';
import { SentAccount } from './sent-account';
import { UnsentAccount } from './unsent-account';

/** The review of a prepared redemption, its sending, and what came of it. Its content goes below the figures. */
@Component({
  selector: 'app-redemption-sending',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    ErrorNotice,
    JobProgress,
    MatButton,
    Notice,
    PaymentProgress,
    RedemptionSummary,
    RouterLink,
    SentAccount,
    UnsentAccount,
    Warnings,
  ],
  host: { class: 'stack' },
  templateUrl: './redemption-sending.html',
})
export class RedemptionSending {
  readonly redemption = input.required<RedemptionView>();
  /** The open certificate that it came from. Without one, it came from the wallet's screens. */
  readonly vaultId = input<string>();
  /** It pays an inheritance plan back to itself, or to the plan with a later date that `newVaultId` names. */
  readonly isRenewal = input(false);
  readonly newVaultId = input<string>();
  readonly back = output();

  private readonly host = inject(HostClient);

  protected readonly sending = new Job<ResultOf<'redeem.send'>>();
  protected readonly abandoning = new Job<void>();
  protected readonly isBusy = computed(() => this.sending.busy() || this.abandoning.busy());
  private readonly transactions = computed(() => this.sending.value()?.transactions ?? []);
  protected readonly sent = computed(() => this.transactions().filter(({ sent }) => sent));
  protected readonly unsent = computed(() => this.transactions().filter(({ sent }) => !sent));
  protected readonly origin = computed(() => (this.vaultId() ? ['/vault', this.vaultId()] : ['/wallet']));

  private readonly progress = viewChild(PaymentProgress);
  protected readonly confirmedHeading = computed(() =>
    this.isRenewal() ? t`The renewal is confirmed` : t`The payment is confirmed`,
  );

  readonly heading = computed(() => {
    if (!this.sending.value()) return t`Check before sending`;
    if (this.isRenewal() && this.progress()?.isConfirmed()) return t`The plan is renewed`;
    const news = this.progress()?.heading();
    if (news) return news;
    if (this.unsent().length === 0)
      return this.isRenewal() ? t`The renewal is on its way` : t`The coins are on their way`;
    return this.sent().length > 0 ? t`Only some of the coins went out` : t`The coins did not go out`;
  });

  constructor() {
    warnBeforeLeaving(() =>
      this.sending.busy()
        ? t`The coins are being sent. If you leave now, you will not see whether they went out.`
        : undefined,
    );
  }

  /** The wallet must stop resending this one before the user drafts another. */
  protected abandon(): void {
    const { redemptionId } = this.redemption();
    void this.abandoning.run(async (task) => {
      await this.host.call('redeem.abandon', { redemptionId }, task);
      this.back.emit();
    });
  }

  protected send(): void {
    this.abandoning.reset();
    const { redemptionId } = this.redemption();
    void this.sending.run((task) => this.host.call('redeem.send', { redemptionId }, task));
  }
}
