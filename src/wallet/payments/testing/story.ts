/** A book of unsigned transactions with short names, for testing the pure functions. */
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import { approve, stop } from '../intent';
import { Ledger } from '../ledger';
import type { Book, KnownTransaction } from '../model';
import { review } from '../review';
import { knownTransaction } from '../transactions';

export const NOW = 1_800_000_000_000;
export const DAY_MS = 86_400_000;
export const DEPOSIT_SATS = 1_000n;

export const scriptOf = (name: string) => `0014${Buffer.from(name.padEnd(20)).toString('hex')}`;

export class Story {
  readonly book: Book = { payments: [], graph: [] };
  now = NOW;
  private readonly named = new Map<string, KnownTransaction>();

  get ledger() {
    return new Ledger(this.book, 'btc');
  }

  /** A copy, since views are worked out once for each content. */
  get shown() {
    return { ...this.book, tips: [{ network: 'btc' as const, height: 100 }] };
  }

  /**
   * `spends` lists deposits (`a`), outputs of named transactions (`first:1`) and strangers' coins (`?x`). `pays` has an
   * amount for each payee, and `vault` is the wallet's own. The transaction is not yet in the book.
   */
  draft(name: string, spends: string, pays: Record<string, number>): KnownTransaction {
    const raw = new Transaction();
    const coins = spends.split(' ').flatMap((spend) => {
      const [from, index = 0] = spend.split(':');
      const [parent, vout] = [this.named.get(from), Number(index)];
      const txid = parent?.txid ?? Buffer.from(from.padEnd(32)).toString('hex');
      raw.addInput(hex.decode(txid).reverse(), vout);
      const valueSats = parent?.outputs[vout].valueSats ?? DEPOSIT_SATS;
      const coin = { savedId: from === 'z' ? 'other' : 'saved', outputScript: scriptOf('vault'), valueSats };
      return from.startsWith('?') ? [] : { txid, vout, coin };
    });
    for (const [payee, sats] of Object.entries(pays))
      raw.addOutput(hex.decode(scriptOf(payee)), BigInt(sats));
    const transaction = knownTransaction(raw, 'btc', coins);
    this.named.set(name, transaction);
    return transaction;
  }

  get(name: string): KnownTransaction {
    const { txid } = this.named.get(name);
    return this.book.graph.find((each) => each.txid === txid) ?? this.named.get(name);
  }

  /** Of transactions, or of txids. */
  names(items: Iterable<string | { txid: string }>): string[] {
    const txids = [...items].map((item) => (typeof item === 'string' ? item : item.txid));
    return txids.map((txid) => [...this.named].find(([, each]) => each.txid === txid)?.[0]);
  }

  /** Approves transactions that were drafted. */
  approve(payee: string, ...names: string[]): this {
    const transactions = names.map((name) => this.named.get(name));
    approve(
      this.book,
      { network: 'btc', destination: payee, payeeScript: scriptOf(payee), transactions },
      this.now,
    );
    return this;
  }

  /** Drafts and approves one transaction. Its first output is the payee's. */
  pay(name: string, spends: string, pays: Record<string, number>): this {
    this.draft(name, spends, pays);
    return this.approve(Object.keys(pays)[0], name);
  }

  /** A payment to Ann of `main`, from deposit a, with a `sweep` of deposit b back to the vault. */
  payInTwo(): this {
    this.draft('main', 'a', { ann: 200, vault: 790 });
    this.draft('sweep', 'b', { vault: 990 });
    return this.approve('ann', 'main', 'sweep');
  }

  /** Everything to Ann, as `one` and `two`. */
  sweepInTwo(): this {
    this.draft('one', 'a', { ann: 990 });
    this.draft('two', 'b', { ann: 980 });
    return this.approve('ann', 'one', 'two');
  }

  /** Signed elsewhere, and waiting. */
  outside(name: string, spends: string, pays: Record<string, number>): this {
    this.book.graph.push(this.draft(name, spends, pays));
    return this.seen(name);
  }

  seen(name: string, height: number | null = null, settled = false): this {
    Object.assign(this.get(name), { height, lastSeen: this.now, absence: undefined, settled });
    return this;
  }

  missing(name: string, absence = 'dropped'): this {
    Object.assign(this.get(name), { height: null, absence });
    return this;
  }

  after(ms: number): this {
    this.now += ms;
    return this;
  }

  stop(index = 0): boolean {
    return stop(this.book, this.book.payments[index], this.now);
  }

  states(): string[] {
    const { ledger } = this;
    return ledger.payments.map((payment) => ledger.statusOf(payment, this.now).state);
  }

  resends(): string[] {
    return this.names(this.ledger.toResend(this.now));
  }

  /** Each payment's attempts. */
  attempts(): string[][] {
    return this.book.payments.map(({ attempts }) => attempts.map(({ txids }) => this.names(txids).join('+')));
  }

  /** The payments that a review names, by their places in the book. It leaves out what is empty. */
  review(payee: string, ...drafts: [string, Record<string, number>][]) {
    const transactions = drafts.map(([spends, pays]) => ({
      ...this.draft('draft', spends, pays),
      txid: 'draft',
    }));
    const result = review(this.ledger, { payeeScript: scriptOf(payee), transactions }, this.now);
    const places = Object.entries(result).map(([key, found]) => [
      key,
      [found ?? []].flat().map((payment) => this.book.payments.indexOf(payment)),
    ]);
    return Object.fromEntries(places.filter(([, found]) => found.length > 0));
  }
}

export const PART = { ann: 200, vault: 790 };
export const FASTER = { ann: 200, vault: 750 };

/** With `first`, which pays Ann a part of deposit a. */
export const begun = () => new Story().pay('first', 'a', PART);
