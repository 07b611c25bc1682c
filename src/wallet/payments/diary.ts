/** What the user is told of changes: each transaction's steps, and the news of each payment. */
import { t } from '../../common/locale';
import { endSending } from './intent';
import type { Ledger } from './ledger';
import type { KnownTransaction, Payment, PaymentState, RedemptionState } from './model';
import type { PaymentEvent } from './views';

export interface RedemptionStatus {
  readonly state: RedemptionState;
  readonly replacedBy?: string;
  /** Why it is `conflicted`. */
  readonly note?: string;
}

const MAX_STEPS = 50;

/** A wallet stores these in English, whatever the language. */
export const NOTES = {
  resent: 'The network had dropped it, so it was sent again.',
  undone: 'The block that held it was undone. It is waiting for another.',
  lostToOwn: 'Another of your transactions moved these coins first.',
  coinsGone: 'Another transaction has moved its coins, or their deposit was undone.',
  unsure: 'Its coins have left the vault, but the sources cannot show that this transaction moved them.',
};

export function noteInWords(note: string): string {
  const translated = new Map([
    [NOTES.resent, t`The network had dropped it, so it was sent again.`],
    [NOTES.undone, t`The block that held it was undone. It is waiting for another.`],
    [NOTES.lostToOwn, t`Another of your transactions moved these coins first.`],
    [NOTES.coinsGone, t`Another transaction has moved its coins, or their deposit was undone.`],
    [
      NOTES.unsure,
      t`Its coins have left the vault, but the sources cannot show that this transaction moved them.`,
    ],
  ]);
  return translated.get(note) ?? note;
}

/** Why a transaction is `failed` or `unknown`. */
export function lossNote(ledger: Ledger, transaction: KnownTransaction, state: PaymentState): string {
  if (state === 'unknown') return NOTES.unsure;
  return ledger.winnersOver(transaction).some((each) => ledger.approvalOf(each))
    ? NOTES.lostToOwn
    : NOTES.coinsGone;
}

/** The rival that pays its payee in its place, or else the one that the user chose over it. */
function successorOf(
  ledger: Ledger,
  transaction: KnownTransaction,
  payment: Payment,
): KnownTransaction | undefined {
  const versions = ledger.versionsOf(payment);
  const isChosen = (rival: KnownTransaction): boolean =>
    ledger.approvalOf(rival)?.attempt.overrides.includes(transaction.txid) === true;
  const rivals = ledger.graph.rivalsOf(transaction);
  return (
    rivals.find((rival) => ledger.canonical.has(rival) && (versions.includes(rival) || isChosen(rival))) ??
    rivals.findLast(isChosen)
  );
}

export function redemptionStatusOf(
  ledger: Ledger,
  transaction: KnownTransaction,
  payment: Payment,
  now: number,
): RedemptionStatus {
  const state = ledger.stateOf(transaction, now);
  if (state === 'paid') return { state: 'confirmed' };
  if (state === 'sent') return { state: 'broadcast' };
  if (state === 'unsent') return { state: 'signed' };
  const successor = successorOf(ledger, transaction, payment);
  if (successor) return { state: 'replaced', replacedBy: successor.txid };
  return state === 'stopped'
    ? { state }
    : { state: 'conflicted', note: lossNote(ledger, transaction, state) };
}

/** Adds a step wherever a state has changed, or `notes` has something new to say of a txid. */
export function writeSteps(
  ledger: Ledger,
  now: number,
  notes?: ReadonlyMap<string, string | undefined>,
): void {
  for (const payment of ledger.payments) {
    for (const transaction of ledger.transactionsOf(payment)) {
      const { txid, steps } = transaction;
      const last = steps.at(-1);
      const { state, note: why } = redemptionStatusOf(ledger, transaction, payment, now);
      const isUndone = state === 'broadcast' && last?.state === 'confirmed';
      const note = why ?? notes?.get(txid) ?? (isUndone ? NOTES.undone : undefined);
      if (state === last?.state && (note ?? last.note) === last.note) continue;
      steps.push({ state, at: now, note });
      steps.splice(1, steps.length - MAX_STEPS);
    }
  }
}

/** Whoever hears that a payment has ended may pay another way, so from then on it is never sent. */
export function tell(ledger: Ledger, payments: readonly Payment[], now: number): PaymentEvent[] {
  return payments.flatMap((payment) => {
    const { state } = ledger.statusOf(payment, now);
    if (state === payment.told) return [];
    if (state === 'stopped' || state === 'failed' || state === 'unknown') endSending(payment);
    payment.told = state;
    return { type: 'payment', paymentId: payment.id, state };
  });
}
