import { ChangeDetectionStrategy, Component, computed, effect, inject, input, signal } from '@angular/core';
import { formatCoins } from '../../common/amounts';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { Prices, type Price } from '../host/prices';

/** An amount of coins. Its value in the user's currency follows whenever a price turns up. */
@Component({
  selector: 'app-amount',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `{{ coins() }} <span class="unit">{{ ticker() }}</span>
    @if (fiat(); as fiat) {
      <span class="fiat muted"> (about {{ fiat }})</span>
    }`,
  styles: `
    .unit {
      font-size: var(--unit-size, inherit);
      white-space: nowrap;
    }
    .fiat {
      display: var(--fiat-display, inline);
      font: 400 1.0625rem var(--font-text);
    }
  `,
})
export class Amount {
  readonly sats = input.required<bigint>();
  readonly network = input.required<NetworkId>();

  private readonly price = signal<Price>(null);
  protected readonly coins = computed(() => formatCoins(this.sats()));
  protected readonly ticker = computed(() => NETWORKS[this.network()].ticker);
  protected readonly fiat = computed(() => {
    const quote = this.price();
    if (!quote || this.sats() === 0n) return undefined;
    const value = Number(this.coins()) * quote.price;
    return value.toLocaleString(undefined, { style: 'currency', currency: quote.currency });
  });

  constructor() {
    const prices = inject(Prices);
    effect((onCleanup) => {
      let isWanted = true;
      onCleanup(() => (isWanted = false));
      this.price.set(null);
      void prices.of(this.network()).then((price) => isWanted && this.price.set(price));
    });
  }
}
