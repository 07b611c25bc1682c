import { ChangeDetectionStrategy, Component, computed, effect, inject, input, signal } from '@angular/core';
import { formatAmount, formatCoins, unitName } from '../../common/amounts';
import { locale } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import { Prices, type Price } from '../host/prices';

/** An amount of coins. Its value in the user's currency follows whenever a price turns up. */
@Component({
  selector: 'app-amount',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `{{ figure() }} <span class="unit">{{ unit() }}</span>
    @if (fiat(); as fiat) {
      <span class="fiat muted" i18n> (about {{ fiat }})</span>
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
  protected readonly unit = computed(() => unitName(this.network()));
  protected readonly figure = computed(() =>
    formatAmount(this.sats(), this.network()).replace(` ${this.unit()}`, ''),
  );
  protected readonly fiat = computed(() => {
    const quote = this.price();
    if (!quote || this.sats() === 0n) return undefined;
    const value = Number(formatCoins(this.sats())) * quote.price;
    return value.toLocaleString(locale().numberTag, { style: 'currency', currency: quote.currency });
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
