/** Where each transaction and payment of one network stands. It is worked out from the book, and changes nothing. */
import { outpointKey } from '../../bitcoin/outpoint';
import { DAY } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import { canonicalise } from './canonical';
import { Graph } from './graph';
import type { Attempt, Book, KnownTransaction, Payment, PaymentState } from './model';
import { feeOf, paysEach, sightingOf } from './transactions';

/** After this the user may have paid some other way. */
export const KEEP_TRYING_FOR_MS = 14 * DAY * 1000;
/** One that went out first gets the two weeks for which nodes keep it as well. */
export const KEEP_RESENDING_FOR_MS = 28 * DAY * 1000;

/** A clock further behind an approval than this is wrong, or was then, and cannot tell whether a deadline has passed. */
const CLOCK_SLACK_MS = DAY * 1000;

export interface Approval {
  readonly payment: Payment;
  readonly attempt: Attempt;
  /** No later attempt of the payment has taken its place. */
  readonly isCurrent: boolean;
}

export interface PaymentStatus {
  readonly state: PaymentState;
  /** The canonical transactions that spend its coins and pay its payee, whoever signed them. */
  readonly payers: readonly KnownTransaction[];
  /** Its current transactions that would pay the payee, and for which no payer stands. */
  readonly outstanding: readonly KnownTransaction[];
}

/** A payment of several transactions has the first of these that one of them has. */
const PRECEDENCE = ['unknown', 'unsent', 'sent', 'paid', 'stopped'] as const;

export class Ledger {
  readonly payments: readonly Payment[];
  readonly graph: Graph<KnownTransaction>;
  readonly canonical: ReadonlySet<KnownTransaction>;
  private readonly approvals = new Map<KnownTransaction, Approval>();

  constructor(book: Readonly<Book>, network: NetworkId) {
    this.payments = book.payments.filter((payment) => payment.network === network);
    this.graph = new Graph(book.graph.filter((transaction) => transaction.network === network));
    this.canonical = canonicalise(this.graph, { sightingOf, feeOf });
    for (const payment of this.payments) {
      const taken = new Set<string>();
      for (const attempt of payment.attempts.toReversed()) {
        for (const transaction of this.transactionsIn(attempt)) {
          const coins = transaction.inputs.map(outpointKey);
          const isCurrent = !coins.some((coin) => taken.has(coin));
          this.approvals.set(transaction, { payment, attempt, isCurrent });
          for (const coin of coins) taken.add(coin);
        }
      }
    }
  }

  /** Undefined for a transaction that was signed elsewhere. */
  approvalOf(transaction: KnownTransaction): Approval | undefined {
    return this.approvals.get(transaction);
  }

  transactionsIn({ txids }: Attempt): KnownTransaction[] {
    return txids.flatMap((txid) => this.graph.get(txid) ?? []);
  }

  /** Of every attempt, oldest first. */
  transactionsOf({ attempts }: Payment): KnownTransaction[] {
    return attempts.flatMap((attempt) => this.transactionsIn(attempt));
  }

  currentOf(payment: Payment): KnownTransaction[] {
    return this.transactionsOf(payment).filter((each) => this.approvalOf(each)?.isCurrent);
  }

  /** Its own transactions that pay each of its payees, and any others that do so with their coins. */
  versionsOf(payment: Payment): KnownTransaction[] {
    const pays = (each: KnownTransaction): boolean => paysEach(each, payment);
    const own = this.transactionsOf(payment).filter(pays);
    return [...new Set([...own, ...own.flatMap((each) => this.graph.rivalsOf(each)).filter(pays)])];
  }

  /** With the ancestors that would have to be sent before it. */
  lineOf(transaction: KnownTransaction): KnownTransaction[] {
    return this.graph.withAncestors([transaction], (ancestor) => !this.canonical.has(ancestor));
  }

  /** The canonical transactions that have its coins, or an ancestor's. */
  winnersOver(transaction: KnownTransaction): KnownTransaction[] {
    return this.lineOf(transaction)
      .flatMap((member) => this.graph.rivalsOf(member))
      .filter((rival) => this.canonical.has(rival));
  }

  /** It has lost beyond the reach of a reorganisation. Until then, whoever has its bytes may get it confirmed. */
  isRuledOut(transaction: KnownTransaction): boolean {
    return this.winnersOver(transaction).some(({ settled }) => settled);
  }

  /** The state that a payment of this one transaction would have, if no other could stand for it. */
  stateOf(transaction: KnownTransaction, now: number): PaymentState {
    if (this.canonical.has(transaction)) return transaction.height === null ? 'sent' : 'paid';
    const line = this.lineOf(transaction);
    if (line.every((member) => this.isWanted(member, now))) return 'unsent';
    if (this.winnersOver(transaction).length > 0) return 'failed';
    if (line.some(({ absence }) => absence === 'coins-gone')) return 'unknown';
    return line.some(({ absence }) => absence === 'deposit-gone') ? 'failed' : 'stopped';
  }

  statusOf(payment: Payment, now: number): PaymentStatus {
    const versions = this.versionsOf(payment);
    const payers = versions.filter((each) => this.canonical.has(each));
    const covered = new Set(payers.flatMap((payer) => [payer, ...this.graph.rivalsOf(payer)]));
    // A file of version 1 may hold the sweep of a payment's rest without the part that paid.
    const outstanding = this.currentOf(payment).filter(
      (each) => versions.length === 0 || (versions.includes(each) && !covered.has(each)),
    );
    const states = [...payers, ...outstanding].map((each) => this.stateOf(each, now));
    return { state: PRECEDENCE.find((state) => states.includes(state)) ?? 'failed', payers, outstanding };
  }

  /** What the wallet should send now, parents first. */
  toResend(now: number): KnownTransaction[] {
    return this.graph.all
      .filter((each) => this.stateOf(each, now) === 'unsent')
      .sort((a, b) => this.lineOf(a).length - this.lineOf(b).length);
  }

  private isWanted(transaction: KnownTransaction, now: number): boolean {
    const approval = this.approvalOf(transaction);
    if (!approval?.isCurrent || approval.payment.stoppedAt !== undefined) return false;
    const { approvedAt, resendUntil, overrides } = approval.attempt;
    const { lastSeen, absence = 'dropped' } = transaction;
    return (
      now >= approvedAt - CLOCK_SLACK_MS &&
      now < resendUntil &&
      (lastSeen !== undefined || now < approvedAt + KEEP_TRYING_FOR_MS) &&
      absence === 'dropped' &&
      this.graph
        .displacedBy(transaction)
        .every(({ txid, height }) => height === null && overrides.includes(txid))
    );
  }
}

const ledgers = new WeakMap<Readonly<Book>, Map<NetworkId, Ledger>>();

/** Worked out once for each content. A book that is being edited needs `new Ledger`. */
export function ledgerOf(book: Readonly<Book>, network: NetworkId): Ledger {
  const byNetwork = ledgers.get(book) ?? new Map<NetworkId, Ledger>();
  const ledger = byNetwork.get(network) ?? new Ledger(book, network);
  ledgers.set(book, byNetwork.set(network, ledger));
  return ledger;
}
