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
import { Router, RouterLink } from '@angular/router';
import { isNetworkId, REAL_NETWORK_IDS } from '../../common/networks';
import { SettingsStore } from '../host/settings-store';
import { Address } from '../ui/address';
import { AddressField } from '../ui/address-field';
import { NetworkSelect } from '../ui/network-select';
import { Page } from '../ui/page';
import { BalanceCard } from './balance-card';

/** The route's query holds the address being looked up. Only a checked one gets there, so never a pasted secret. */
@Component({
  selector: 'app-balance-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Address, AddressField, BalanceCard, FormsModule, MatButton, NetworkSelect, Page, RouterLink],
  templateUrl: './balance-screen.html',
})
export class BalanceScreen {
  readonly address = input<string>();
  readonly network = input<string>();

  private readonly router = inject(Router);
  private readonly settings = inject(SettingsStore).current;
  private readonly field = viewChild.required(AddressField);

  private readonly askedNetwork = computed(() => {
    const network = this.network();
    return isNetworkId(network) ? network : this.settings().network;
  });
  protected readonly text = linkedSignal(() => this.address() ?? '');
  protected readonly chosenNetwork = linkedSignal(this.askedNetwork);
  protected readonly choices = computed(() => [...new Set([...REAL_NETWORK_IDS, this.askedNetwork()])]);

  protected readonly subject = computed(() => {
    const [address, network] = [this.address(), this.askedNetwork()];
    return address && network === this.chosenNetwork() ? { address, network } : undefined;
  });

  protected async check(): Promise<void> {
    const address = await this.field().check();
    if (address)
      await this.router.navigate(['/balance'], { queryParams: { address, network: this.chosenNetwork() } });
  }
}
