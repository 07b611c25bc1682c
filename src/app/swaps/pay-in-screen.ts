import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  viewChild,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import type { PayInReview } from '../../api/messages/swaps';
import { amountAsTyped, parseAmount, unitName } from '../../common/amounts';
import { hasLightning } from '../../common/has-lightning';
import { t } from '../../common/locale';
import { isNetworkId } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { PreparingStatus } from '../redeem/preparing-status';
import { Address } from '../ui/address';
import { Amount } from '../ui/amount';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { ProviderName } from './provider-name';
import { ProviderPanel } from './provider-panel';
import { SwapList } from './swap-list';
import { SwapStart } from './swap-start';
import { WayBack } from './way-back';

/** From an amount to the review of a swap that pays `address`. */
@Component({
  selector: 'app-pay-in-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    Address,
    Amount,
    FormsModule,
    MatButton,
    MatInputModule,
    Notice,
    Page,
    PreparingStatus,
    ProviderName,
    ProviderPanel,
    SwapList,
    SwapStart,
    WayBack,
  ],
  templateUrl: './pay-in-screen.html',
})
export class PayInScreen {
  readonly network = input<string>();
  readonly address = input<string>();
  readonly sats = input<string>();

  private readonly host = inject(HostClient);
  private readonly providerPanel = viewChild(ProviderPanel);
  protected readonly unitName = unitName;
  protected readonly target = computed(() => {
    const [network, address] = [this.network(), this.address()];
    return isNetworkId(network) && hasLightning(network) && address ? { network, address } : undefined;
  });
  protected readonly amount = linkedSignal(() => {
    const sats = this.sats() ?? '';
    return /^\d{1,16}$/.test(sats) ? amountAsTyped(BigInt(sats)) : '';
  });
  protected readonly preparing = new Job<PayInReview>();
  protected readonly heading = computed(() =>
    this.preparing.value() ? t`Check before paying` : t`Pay in by Lightning`,
  );

  protected prepare({ allowHighFee } = { allowHighFee: false }): void {
    const target = this.target();
    if (!target) return;
    void this.preparing.run(async (task) => {
      this.providerPanel()?.checkChosen();
      const amountSats = parseAmount(this.amount());
      return this.host.call('swap.prepareIn', { ...target, amountSats, allowHighFee }, task);
    });
  }
}
