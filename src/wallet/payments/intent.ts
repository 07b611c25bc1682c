/** Writes the user's decisions into the book: approving transactions, and stopping a payment. */
import type { NetworkId } from '../../common/networks';
import { KEEP_RESENDING_FOR_MS, Ledger } from './ledger';
import type { Attempt, Book, KnownTransaction, Payees, Payment } from './model';
import { paymentsContinued } from './review';

export interface Signed extends Readonly<Payees> {
  readonly network: NetworkId;
  readonly destination: string;
  readonly transactions: readonly KnownTransaction[];
  /** From then on the payee has no use for it, so it is not sent again. */
  readonly lapsesAt?: number;
}

const ID_LENGTH = 16;

export function attemptOf(
  transactions: readonly KnownTransaction[],
  now: number,
  overrides: string[],
): Attempt {
  const txids = transactions.map(({ txid }) => txid);
  return { approvedAt: now, resendUntil: now + KEEP_RESENDING_FOR_MS, txids, overrides };
}

/** The start of its first txid, so that a payment has the same id in every copy of the wallet. */
const idOf = (txids: readonly string[]): string => txids.join().slice(0, ID_LENGTH);

export function newPayment(
  { network, destination, payeeScript, sharedWith }: Signed,
  attempt: Attempt,
): Payment {
  const id = idOf(attempt.txids);
  return {
    id,
    network,
    destination,
    payeeScript,
    ...(sharedWith && { sharedWith }),
    approvedAt: attempt.approvedAt,
    attempts: [attempt],
    told: 'unsent',
  };
}

/** None of its attempts so far is ever sent again. */
export function endSending({ attempts }: Payment): void {
  for (const attempt of attempts) attempt.resendUntil = 0;
}

/**
 * The same coins, fee and addresses give the same transaction, so one may be approved twice. Only its latest approval
 * holds, both of the transaction itself and of the choice between it and its rivals.
 */
function forgetApprovals({ payments }: Book, txids: readonly string[]): void {
  const isOther = (txid: string): boolean => !txids.includes(txid);
  for (const payment of payments) {
    payment.attempts = payment.attempts
      .map((each) => ({
        ...each,
        txids: each.txids.filter(isOther),
        overrides: each.overrides.filter(isOther),
      }))
      .filter((each) => each.txids.length > 0);
  }
}

/** Stores the transactions as a new payment, or as the next attempt at one. */
export function approve(book: Book, signed: Signed, now: number): void {
  const ledger = new Ledger(book, signed.network);
  const continued = paymentsContinued(ledger, signed);
  forgetApprovals(
    book,
    signed.transactions.map(({ txid }) => txid),
  );
  for (const transaction of signed.transactions) {
    const known = ledger.graph.get(transaction.txid);
    if (!known) book.graph.push(transaction);
    else if (known.absence) known.absence = 'dropped';
  }
  for (const payment of new Set(continued)) {
    const transactions = signed.transactions.filter((_, index) => continued[index] === payment);
    const displaced = new Set(transactions.flatMap((each) => ledger.graph.displacedBy(each)));
    const attempt = attemptOf(
      transactions,
      now,
      [...displaced].map(({ txid }) => txid),
    );
    attempt.resendUntil = Math.min(attempt.resendUntil, signed.lapsesAt ?? Infinity);
    if (payment) addAttempt(payment, attempt);
    else addPayment(book, newPayment(signed, attempt));
  }
  book.payments = book.payments.filter(({ attempts }) => attempts.length > 0);
}

function addAttempt(payment: Payment, attempt: Attempt): void {
  if (payment.stoppedAt !== undefined) endSending(payment);
  payment.attempts.push(attempt);
  payment.stoppedAt = undefined;
  payment.told = 'unsent';
}

/** An earlier payment may be named after the transaction that it has just given up. It takes the name of another. */
function addPayment({ payments }: Book, added: Payment): void {
  const namesake = payments.find(({ id }) => id === added.id);
  if (namesake) namesake.id = idOf(namesake.attempts.flatMap(({ txids }) => txids));
  payments.push(added);
}

/** By its id, or by the txid of any of its attempts. */
export function findPayment({ payments }: Readonly<Book>, id: string): Payment | undefined {
  return payments.find((each) => each.id === id || each.attempts.some(({ txids }) => txids.includes(id)));
}

/** Returns false, and changes nothing, when all of the payment is out. */
export function stop(book: Book, payment: Payment, now: number): boolean {
  const ledger = new Ledger(book, payment.network);
  if (ledger.currentOf(payment).every((each) => ledger.canonical.has(each))) return false;
  payment.stoppedAt ??= now;
  return true;
}
