import { ChangeDetectionStrategy, Component, inject, model } from '@angular/core';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { SettingsStore } from '../host/settings-store';
import { Tile, Tiles } from '../ui/tiles';

/** Bitcoin or Bitcoin Cash. Someone who has set a test network is never one click from real money. */
@Component({
  selector: 'app-chain-picker',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Tile, Tiles],
  template: `
    <app-tiles aria-label="Kind of coin" i18n-aria-label [(value)]="network">
      @for (id of choices; track id) {
        <app-tile [value]="id">
          <strong>{{ networks[id].label }}</strong>
          <span>{{ networks[id].ticker }}</span>
        </app-tile>
      }
    </app-tiles>
  `,
})
export class ChainPicker {
  readonly network = model.required<NetworkId>();
  protected readonly networks = NETWORKS;
  protected readonly choices = pairWith(inject(SettingsStore).current().network);
}

function pairWith(network: NetworkId): readonly NetworkId[] {
  const { chain, isTest } = NETWORKS[network];
  if (!isTest) return ['btc', 'bch'];
  const twin = network.endsWith('regtest') ? 'regtest' : 'testnet4';
  return chain === 'BTC' ? [network, `bch-${twin}`] : [`btc-${twin}`, network];
}
