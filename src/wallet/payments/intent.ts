/** Writes the user's decisions into the book: approving transactions, and stopping a payment. */
import type { NetworkId } from '../../common/networks';
import { KEEP_RESENDING_FOR_MS, Ledger } from './ledger';
import type { Attempt, Book, KnownTransaction, Payment } from './model';
import { paymentsContinued } from './review';

export interface Signed {
  readonly network: NetworkId;
  readonly destination: string;
  readonly payeeScript: string;
  readonly transactions: readonly KnownTransaction[];
}

const ID_LENGTH = 16;

function attemptOf(transactions: readonly KnownTransaction[], overrides: string[], now: number): Attempt {
  const txids = transactions.map(({ txid }) => txid);
  return { approvedAt: now, resendUntil: now + KEEP_RESENDING_FOR_MS, txids, overrides };
}

/** Named after its first transaction, so that it has the same id in every copy of the wallet. */
export function newPayment(
  { transactions, ...terms }: Signed,
  now: number,
  overrides: string[] = [],
): Payment {
  const attempt = attemptOf(transactions, overrides, now);
  const id = attempt.txids.join('').slice(0, ID_LENGTH);
  return { id, ...terms, approvedAt: now, attempts: [attempt], told: 'unsent' };
}

/** None of its attempts so far is ever sent again. */
export function endSending({ attempts }: Payment): void {
  for (const attempt of attempts) attempt.resendUntil = 0;
}

function addAttempt(payment: Payment, attempt: Attempt): void {
  if (payment.stoppedAt !== undefined) endSending(payment);
  const earlier = payment.attempts
    .map((each) => ({ ...each, txids: each.txids.filter((txid) => !attempt.txids.includes(txid)) }))
    .filter(({ txids }) => txids.length > 0);
  Object.assign(payment, { attempts: [...earlier, attempt], stoppedAt: undefined, told: 'unsent' });
}

/** Stores the transactions as a new payment, or as the next attempt at one. Returns the payments that have them. */
export function approve(book: Book, signed: Signed, now: number): Payment[] {
  const ledger = new Ledger(book, signed.network);
  const continued = paymentsContinued(ledger, signed);
  const txids = signed.transactions.map(({ txid }) => txid);
  // The latest choice between two rivals is the one that holds.
  for (const attempt of ledger.payments.flatMap(({ attempts }) => attempts))
    attempt.overrides = attempt.overrides.filter((txid) => !txids.includes(txid));

  for (const transaction of signed.transactions) {
    const known = ledger.graph.get(transaction.txid);
    if (!known) book.graph.push(transaction);
    else if (known.absence) known.absence = 'dropped';
  }
  return [...new Set(continued)].map((payment) => {
    const transactions = signed.transactions.filter((_, index) => continued[index] === payment);
    const displaced = new Set(transactions.flatMap((each) => ledger.graph.displacedBy(each)));
    const overrides = [...displaced].map(({ txid }) => txid);
    if (payment) {
      addAttempt(payment, attemptOf(transactions, overrides, now));
      return payment;
    }
    const added = newPayment({ ...signed, transactions }, now, overrides);
    book.payments.push(added);
    return added;
  });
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
