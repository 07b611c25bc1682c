import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  output,
  signal,
  untracked,
  viewChild,
} from '@angular/core';
import type { VaultView } from '../../api/messages/vaults';
import { alreadyUnlockedWarning, depositUri, smallDepositWarning } from '../../common/deposits';
import { NETWORKS } from '../../common/networks';
import { PayFromArk } from '../ark/pay-from-ark';
import { DepositAmount } from '../deposit/deposit-amount';
import { DepositStatus } from '../deposit/deposit-status';
import { DepositWatch, type DepositAddress, type DepositFeed } from '../deposit/deposit-watch';
import { ExchangeHelp } from '../deposit/exchange-help';
import { SettingsStore } from '../host/settings-store';
import { SaveReceipt } from '../offline/save-receipt';
import { LightningLink } from '../swaps/lightning-link';
import { Address } from '../ui/address';
import { Amount } from '../ui/amount';
import { QrCode } from '../ui/qr-code';
import { Warnings } from '../ui/warnings';

/** Of a transaction that spends one coin of an ordinary address. */
const PLAIN_SPEND_VSIZE = { BTC: 110, BCH: 192 };

/** An address to pay, and the news of what is paid to it. Give it either a `vault` or an `address`. */
@Component({
  selector: 'app-deposit-panel',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    Address,
    Amount,
    DepositAmount,
    DepositStatus,
    ExchangeHelp,
    LightningLink,
    PayFromArk,
    QrCode,
    SaveReceipt,
    Warnings,
  ],
  host: { class: 'stack' },
  templateUrl: './deposit-panel.html',
  styles: `
    .code {
      justify-content: center;
      gap: 1.25rem 1.75rem;
    }
  `,
})
export class DepositPanel {
  readonly vault = input<VaultView>();
  /** One that is not locked, and has no receipt. */
  readonly address = input<DepositAddress>();
  /** From a page that already watches the address. Without it, the panel does. */
  readonly feed = input<DepositFeed>();
  /** A deposit has come, been confirmed or gone. */
  readonly changed = output();

  private readonly amountField = viewChild(DepositAmount);
  protected readonly settings = inject(SettingsStore).current;
  protected readonly target = computed(() => {
    const target = this.vault() ?? this.address();
    if (!target) throw new Error('The deposit panel needs a vault or an address.');
    return target;
  });
  protected readonly watch = new DepositWatch({ target: this.target, vault: this.vault, feed: this.feed });
  protected readonly showsMore = signal(false);
  protected readonly network = computed(() => NETWORKS[this.target().network]);
  protected readonly amountSats = computed(() => this.amountField()?.sats());
  protected readonly uri = computed(() =>
    depositUri(this.target().address, this.target().network, this.amountSats()),
  );

  readonly isUnlocked = this.watch.isUnlocked;
  protected readonly unlockedWarnings = computed(() =>
    this.watch.isUnlocked() ? [alreadyUnlockedWarning()] : [],
  );
  /** For the smallest of the amount in the code and the new deposits. */
  protected readonly smallWarnings = computed(() => {
    const amounts = [
      this.amountSats() ?? [],
      this.watch.arrivals()?.fresh.map(({ sats }) => sats) ?? [],
    ].flat();
    if (amounts.length === 0) return [];
    const least = amounts.reduce((a, b) => (b < a ? b : a));
    const vsize = this.vault()?.redeemVsize ?? PLAIN_SPEND_VSIZE[this.network().chain];
    return [smallDepositWarning(least, vsize, this.target().network) ?? []].flat();
  });

  /** A page that feeds the panel offers the receipt for older coins itself. */
  readonly offersReceipt = computed(() => {
    const { fresh = [], old = [] } = this.watch.arrivals() ?? {};
    const coins = this.watch.isFed() ? fresh : [...fresh, ...old];
    return this.target().network !== 'practice' && coins.some(({ isConfirmed }) => isConfirmed);
  });

  constructor() {
    const news = computed(() =>
      this.watch
        .arrivals()
        ?.fresh.map(({ txid, isConfirmed }) => `${txid} ${isConfirmed}`)
        .join(),
    );
    let told = '';
    effect(() => {
      const latest = news() ?? '';
      if (latest !== told) untracked(() => this.changed.emit());
      told = latest;
    });
  }
}
