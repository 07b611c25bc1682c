/** Arranges payments for showing. It needs no network, and parses no transaction. */
import { sumSats } from '../../common/amounts';
import { t } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { lossNote, noteInWords, redemptionStatusOf } from './diary';
import { findPayment } from './intent';
import { ledgerOf, type Ledger } from './ledger';
import type { Book, KnownTransaction, Payment } from './model';
import { problems } from './problems';
import { amountOf, feeOf, isFromSwap, paidTo, savedIdsOf } from './transactions';
import type { AttemptCard, PaymentCard, RedemptionCard } from './views';

export interface Shown extends Readonly<Book> {
  readonly tips: readonly { readonly network: NetworkId; readonly height: number }[];
  readonly swaps?: readonly { readonly address: string }[];
}

export function confirmationsOf(
  { tips }: Pick<Shown, 'tips'>,
  network: NetworkId,
  height: number | null,
): number {
  const tip = tips.find((each) => each.network === network);
  return height === null ? 0 : Math.max(1, (tip?.height ?? 0) - height + 1);
}

export const isOpen = ({ state }: RedemptionCard): boolean => state === 'signed' || state === 'broadcast';

function redemptionCard(
  shown: Shown,
  transaction: KnownTransaction,
  payment: Payment,
  now: number,
): RedemptionCard {
  const { txid, network, vsize, height, steps } = transaction;
  const ledger = ledgerOf(shown, network);
  const { state, replacedBy } = redemptionStatusOf(ledger, transaction, payment, now);
  return {
    txid,
    network,
    vaultIds: savedIdsOf([transaction]),
    destination: payment.destination,
    amountSats: amountOf(transaction, payment),
    feeSats: feeOf(transaction) ?? 0n,
    vsize,
    state,
    confirmations: state === 'confirmed' ? confirmationsOf(shown, network, height) : 0,
    replacedBy,
    mayHaveBeenPaid: state === 'conflicted' && ledger.stateOf(transaction, now) === 'unknown',
    canSpeedUp:
      (state === 'signed' || state === 'broadcast') &&
      NETWORKS[network].chain === 'BTC' &&
      !isFromSwap(transaction),
    steps: steps.map((step) => (step.note ? { ...step, note: noteInWords(step.note) } : step)),
  };
}

function noteOn(ledger: Ledger, transaction: KnownTransaction, now: number): string | undefined {
  const state = ledger.stateOf(transaction, now);
  if (state === 'failed' || state === 'unknown') return noteInWords(lossNote(ledger, transaction, state));
  const last = transaction.steps.at(-1);
  return state === 'unsent' && last?.state === 'signed' ? last.note : undefined;
}

/** A lockup in a block reads as paid, which its Lightning receiver may not be. */
function swapNote({ swaps }: Shown, { destination }: Payment): string | undefined {
  return swaps?.some(({ address }) => address === destination)
    ? t`This is a payment into a Lightning swap. The swap itself says whether the receiver was paid.`
    : undefined;
}

export function paymentCard(shown: Shown, payment: Payment, now: number): PaymentCard {
  const { id, network, destination, payeeScript, approvedAt } = payment;
  const ledger = ledgerOf(shown, network);
  const { state, payers, outstanding } = ledger.statusOf(payment, now);
  const cardOf = (each: KnownTransaction): RedemptionCard => redemptionCard(shown, each, payment, now);
  const [own, current] = [ledger.transactionsOf(payment), ledger.currentOf(payment)];
  const attempts: AttemptCard[] = [
    ...payment.attempts.map((attempt) => ({
      at: attempt.approvedAt,
      isFromElsewhere: false,
      transactions: ledger.transactionsIn(attempt).map(cardOf),
    })),
    ...payers
      .filter((payer) => !own.includes(payer))
      .map((payer) => ({
        at: payer.lastSeen ?? approvedAt,
        isFromElsewhere: true,
        transactions: [cardOf(payer)],
      })),
  ];
  const cards = attempts.flatMap(({ transactions }) => transactions);

  const hasEnded = (each: KnownTransaction): boolean =>
    ['stopped', 'failed'].includes(ledger.stateOf(each, now));
  const expected = payers.length > 0 ? outstanding.filter((each) => !hasEnded(each)) : outstanding;
  const counted = [...payers, ...expected];
  const sweeps = current.filter((each) => paidTo(each, payeeScript) === 0n && !hasEnded(each));
  // The one that pays the payee comes before a sweep of the rest, and a later attempt before an earlier.
  const waiting = cards.filter(({ canSpeedUp }) => canSpeedUp);
  return {
    id,
    network,
    savedIds: savedIdsOf(own),
    destination,
    ...(payment.sharedWith && { sharedAmong: payment.sharedWith.length + 1 }),
    amountSats: sumSats(counted.map((each) => amountOf(each, payment))),
    feeSats: sumSats([...new Set([...counted, ...sweeps])].map((each) => feeOf(each) ?? 0n)),
    state,
    approvedAt,
    confirmations:
      state === 'paid'
        ? Math.min(...counted.map(({ height }) => confirmationsOf(shown, network, height)))
        : 0,
    isPartial: expected.length < outstanding.length,
    txids: cards.map(({ txid }) => txid),
    note: outstanding.flatMap((each) => noteOn(ledger, each, now) ?? [])[0] ?? swapNote(shown, payment),
    stopTxid: own.some(isFromSwap) ? undefined : cards.find((card) => card.state === 'signed')?.txid,
    speedUpTxid: (waiting.findLast(({ amountSats }) => amountSats > 0n) ?? waiting[0])?.txid,
    attempts,
  };
}

/** Newest first. */
export function paymentCards(
  shown: Shown,
  now: number,
  payments: readonly Payment[] = shown.payments,
): PaymentCard[] {
  return payments.map((payment) => paymentCard(shown, payment, now)).reverse();
}

/** Those with a transaction that is waiting to be sent, or for a block. */
export function openPaymentCards(shown: Shown, now: number): PaymentCard[] {
  const unsettled = shown.payments.filter((payment) =>
    ledgerOf(shown, payment.network)
      .currentOf(payment)
      .some(({ settled }) => !settled),
  );
  return paymentCards(shown, now, unsettled).filter(({ attempts }) =>
    attempts.some(({ transactions }) => transactions.some(isOpen)),
  );
}

export function paymentCardsOfVault(shown: Shown, savedId: string, now: number): PaymentCard[] {
  const spending = shown.payments.filter((payment) =>
    savedIdsOf(ledgerOf(shown, payment.network).transactionsOf(payment)).includes(savedId),
  );
  return paymentCards(shown, now, spending);
}

/** The wallet's own transactions, one by one and oldest first. */
export function redemptionCardsIn(cards: readonly PaymentCard[]): RedemptionCard[] {
  return cards
    .toReversed()
    .flatMap(({ attempts }) => attempts.filter(({ isFromElsewhere }) => !isFromElsewhere))
    .sort((a, b) => a.at - b.at)
    .flatMap(({ transactions }) => transactions);
}

/** After a stop by that id: the transaction that was meant, and any payment that goes on with the same coins. */
export function stopReport(
  shown: Shown,
  id: string,
  now: number,
): RedemptionCard & { readonly other?: RedemptionCard } {
  const payment = findPayment(shown, id);
  if (!payment) throw problems.noSuchRedemption();
  const ledger = ledgerOf(shown, payment.network);
  const current = ledger.currentOf(payment);
  const { payers } = ledger.statusOf(payment, now);
  const isOut = (each: KnownTransaction): boolean =>
    ledger.canonical.has(each) || ledger.graph.rivalsOf(each).some((rival) => payers.includes(rival));
  const named = ledger.graph.get(id) ?? current.find((each) => !isOut(each)) ?? payers[0] ?? current[0];
  if (!named) throw problems.noSuchRedemption();
  const versions = ledger.versionsOf(payment);
  const rivals = ledger.graph.rivalsOf(named).flatMap((rival) => {
    const owner = ledger.approvalOf(rival)?.payment ?? (versions.includes(rival) && payment);
    return owner ? redemptionCard(shown, rival, owner, now) : [];
  });
  const other = rivals.find((rival) => isOpen(rival) || rival.state === 'confirmed');
  return { ...redemptionCard(shown, named, payment, now), other };
}
