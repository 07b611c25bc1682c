import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  linkedSignal,
  signal,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatInputModule } from '@angular/material/input';
import { amountAsTyped, unitName } from '../../common/amounts';
import { CURRENCIES } from '../../common/currencies';
import { toErrorInfo } from '../../common/errors';
import { formatList, locale } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { parseTypedAmount } from '../../common/typed-amount';
import { Prices, type Price } from '../host/prices';
import { SettingsStore } from '../host/settings-store';
import { SettingsChange } from '../settings/settings-change';
import { ErrorNotice } from '../ui/error-notice';

/** The optional amount for a deposit code, in coins or in a currency. */
@Component({
  selector: 'app-deposit-amount',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, FormsModule, MatInputModule],
  host: { class: 'stack tight' },
  templateUrl: './deposit-amount.html',
})
export class DepositAmount {
  readonly network = input.required<NetworkId>();
  /** What the field starts with, such as a gift's suggestion. */
  readonly suggestedSats = input<bigint>();

  private readonly quote = signal<Price | 'awaited'>(null);
  protected readonly settings = inject(SettingsStore).current;
  protected readonly saving = new SettingsChange();
  protected readonly text = linkedSignal(() => {
    const sats = this.suggestedSats();
    return sats ? amountAsTyped(sats) : '';
  });
  /** A currency's code, or empty for coins. */
  protected readonly chosen = signal('');
  protected readonly coinUnit = computed(() => unitName(this.network()));
  protected readonly priceOperators = computed(() => formatList(this.settings().priceOperators));
  protected readonly currencies = computed(() => {
    const { mode, currency } = this.settings();
    if (mode !== 'public' || NETWORKS[this.network()].isTest) return [];
    return currency ? [currency] : CURRENCIES;
  });

  protected readonly reading = computed((): { sats?: bigint; fault?: string } => {
    const [text, quote, chosen] = [this.text(), this.quote(), this.chosen()];
    if (!text.trim()) return {};
    const currency = this.currencies().length === 1 ? this.currencies()[0] : chosen || undefined;
    const price = quote !== 'awaited' && quote?.currency === currency ? quote?.price : undefined;
    try {
      const unit = chosen ? 'currency' : locale().unit;
      return { sats: parseTypedAmount(text, { network: this.network(), unit, currency, price }) };
    } catch (error) {
      return quote === 'awaited' || this.saving.busy() ? {} : { fault: toErrorInfo(error).message };
    }
  });
  readonly sats = computed(() => this.reading().sats);
  /** "0." is on the way to an amount, so a fault is shown once the user has left the field. */
  protected readonly isTyping = signal(false);
  protected readonly matcher = {
    isErrorState: (): boolean => !this.isTyping() && this.reading().fault !== undefined,
  };

  constructor() {
    const prices = inject(Prices);
    effect((onCleanup) => {
      let isWanted = true;
      onCleanup(() => (isWanted = false));
      // A page can stay open for hours, so each new amount gets a recent price.
      this.text();
      this.quote.update((old) => old ?? 'awaited');
      void prices.of(this.network()).then((price) => isWanted && this.quote.set(price));
    });
  }

  protected async choose(currency: string): Promise<void> {
    this.chosen.set(currency);
    if (!currency || currency === this.settings().currency) return;
    if (!(await this.saving.apply('settings.update', { currency }))) this.chosen.set('');
  }
}
