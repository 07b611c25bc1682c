import { ChangeDetectionStrategy, Component, computed, inject, input, viewChild } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { RedemptionView } from '../../../api/messages/redeem';
import { t } from '../../../common/locale';
import { HostClient } from '../../host/host-client';
import { Job } from '../../host/job';
import { FeePicker } from '../../redeem/fee-picker';
import { PreparingStatus } from '../../redeem/preparing-status';
import { RedemptionSending } from '../../redeem/redemption-sending';
import { KnownAmount } from '../../ui/known-amount';
import { Page } from '../../ui/page';
import { WalletStore } from '../wallet-store';
import { ladderName, waitingSats } from './ladder-words';

/** Shares what is at a ladder's funding address among its vaults. */
@Component({
  selector: 'app-fill-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    FeePicker,
    FormsModule,
    KnownAmount,
    MatButton,
    Page,
    PreparingStatus,
    RedemptionSending,
    RouterLink,
  ],
  templateUrl: './fill-screen.html',
})
export class FillScreen {
  readonly ladderId = input.required<string>();

  private readonly host = inject(HostClient);
  private readonly wallet = inject(WalletStore);
  private readonly feePicker = viewChild.required(FeePicker);

  protected readonly sending = viewChild(RedemptionSending);
  protected readonly heading = t`Share out the money`;
  protected readonly ladderName = ladderName;
  protected readonly waitingSats = waitingSats;
  protected readonly preparing = new Job<RedemptionView>();
  protected readonly ladder = computed(() =>
    this.wallet.overview()?.ladders.find(({ id }) => id === this.ladderId()),
  );

  protected prepare({ allowHighFee } = { allowHighFee: false }): void {
    void this.preparing.run(async (task) => {
      const feeRate = await this.feePicker().rate();
      return this.host.call('ladder.prepareFill', { ladderId: this.ladderId(), feeRate, allowHighFee }, task);
    });
  }
}
