import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  signal,
  viewChild,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { RouterLink } from '@angular/router';
import type { RedemptionView, SpeedUpFee } from '../../../api/messages/redeem';
import type { VaultView } from '../../../api/messages/vaults';
import { parseFeeRate } from '../../../common/amounts';
import { t } from '../../../common/locale';
import { HostClient } from '../../host/host-client';
import { Job } from '../../host/job';
import { PreparingStatus } from '../../redeem/preparing-status';
import { RedemptionSending } from '../../redeem/redemption-sending';
import { Page } from '../../ui/page';
import { WalletStore } from '../wallet-store';

/** For a payment that the wallet has stored, or for the waiting payment of a paper certificate. */
@Component({
  selector: 'app-speed-up-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [FormsModule, MatButton, MatInputModule, Page, PreparingStatus, RedemptionSending, RouterLink],
  templateUrl: './speed-up-screen.html',
})
export class SpeedUpScreen {
  readonly txid = input<string>();
  readonly opened = input<VaultView>();

  private readonly host = inject(HostClient);
  private readonly wallet = inject(WalletStore);

  protected readonly sending = viewChild(RedemptionSending);
  protected readonly heading = t`Speed up a payment`;
  protected readonly rate = signal('');
  protected readonly preparing = new Job<RedemptionView>();
  protected readonly network = computed(
    () =>
      (
        this.preparing.value() ??
        this.opened() ??
        this.wallet.overview()?.openPayments.find(({ speedUpTxid }) => speedUpTxid === this.txid())
      )?.network,
  );

  protected prepare({ allowHighFee } = { allowHighFee: false }): void {
    void this.preparing.run(async (task) => {
      const fee: SpeedUpFee = {
        feeRate: this.rate().trim() ? parseFeeRate(this.rate()) : 'fast',
        allowHighFee,
      };
      const vault = this.opened();
      return vault
        ? this.host.call('redeem.prepareSpeedUp', { vaultId: vault.vaultId, ...fee }, task)
        : this.host.call('savings.prepareSpeedUp', { txid: this.txid() ?? '', ...fee }, task);
    });
  }
}
