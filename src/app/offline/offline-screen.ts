import { ChangeDetectionStrategy, Component, computed, inject, input, linkedSignal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { ResultOf } from '../../api/messages';
import type { RedemptionView } from '../../api/messages/redeem';
import type { VaultView } from '../../api/messages/vaults';
import { t } from '../../common/locale';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { AddKey } from '../import/add-key';
import { UnlockKey } from '../paper/unlock-key';
import { canRedeemAlone, heldParties, isOursWithOthers } from '../plans/access';
import { RedemptionSummary } from '../redeem/redemption-summary';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { Warnings } from '../ui/warnings';
import { HandOver } from './hand-over';
import { OfflineForm } from './offline-form';

/** Redeeming with no source: the deposits come from the user, and the signed transaction goes back to them. */
@Component({
  selector: 'app-offline-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    AddKey,
    ErrorNotice,
    HandOver,
    JobProgress,
    MatButton,
    Notice,
    OfflineForm,
    Page,
    RedemptionSummary,
    RouterLink,
    UnlockKey,
    Warnings,
  ],
  templateUrl: './offline-screen.html',
})
export class OfflineScreen {
  readonly opened = input.required<VaultView>();

  private readonly host = inject(HostClient);
  protected readonly vault = linkedSignal(this.opened);
  protected readonly canRedeem = computed(() => canRedeemAlone(this.vault()));
  protected readonly mayNeedPsbt = computed(
    () => !this.canRedeem() || this.vault().ways.some(isOursWithOthers),
  );
  protected readonly redemption = linkedSignal<VaultView, RedemptionView | undefined>({
    source: this.opened,
    computation: () => undefined,
  });
  protected readonly held = computed(() => heldParties(this.vault()).join(', '));
  protected readonly signing = new Job<ResultOf<'offline.sign'>>();

  protected readonly heading = computed(() => {
    if (!this.redemption()) return t`Redeem with no server`;
    return this.signing.value() ? t`Signed, but not sent yet` : t`Check before signing`;
  });

  protected review(redemption: RedemptionView | undefined): void {
    this.signing.reset();
    this.redemption.set(redemption);
  }

  protected sign({ redemptionId }: RedemptionView): void {
    void this.signing.run((task) => this.host.call('offline.sign', { redemptionId }, task));
  }
}
