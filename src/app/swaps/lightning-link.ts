import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { hasLightning } from '../../common/has-lightning';
import type { NetworkId } from '../../common/networks';

/** The way from a deposit address to paying it by Lightning. It shows nothing where there is no Lightning. */
@Component({
  selector: 'app-lightning-link',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [RouterLink],
  template: `
    @if (hasLightning(network())) {
      <a routerLink="/swap/in" [queryParams]="query()" i18n>Pay in by Lightning</a>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
    a {
      align-self: start;
    }
  `,
})
export class LightningLink {
  readonly network = input.required<NetworkId>();
  readonly address = input.required<string>();
  /** What the amount field starts with. */
  readonly amountSats = input<bigint>();

  protected readonly hasLightning = hasLightning;
  protected readonly query = computed(() => ({
    network: this.network(),
    address: this.address(),
    sats: this.amountSats()?.toString(),
  }));
}
