/** What new transactions would change: which payments they repeat, which they add to, and which they undo. */
import { outpointKey } from '../../bitcoin/outpoint';
import { totalSats } from '../../bitcoin/spend/drafts';
import { DAY } from '../../common/locks';
import type { Spend } from './graph';
import type { Ledger } from './ledger';
import type { KnownTransaction, Payees, Payment, PaymentState } from './model';
import { amountOf, haveSamePayees, paidTo } from './transactions';

/** A draft, which has no txid yet, or the transaction that was signed from one. */
export type Candidate = Spend & Pick<KnownTransaction, 'outputs'>;

export interface Proposal extends Readonly<Payees> {
  readonly transactions: readonly Candidate[];
}

export interface Review {
  /** To the same payee, and on its way or made lately. The payee would get both. */
  readonly paid?: Payment;
  /** To the same payee, and it may have gone out or still do so. */
  readonly perhapsPaid?: Payment;
  /** On their way, and the proposal takes their coins. */
  readonly replaced: readonly Payment[];
  /** On their way, and they spend from a transaction that the proposal replaces. */
  readonly undone: readonly Payment[];
}

const RECENT_MS = DAY * 1000;

function shapeOf({ inputs, outputs }: Candidate): string {
  return [...inputs.map(outpointKey).sort(), ...outputs.map(({ outputScript }) => outputScript)].join();
}

/** The known transactions that move the same coins to the same addresses, as a speed-up does. */
function twinsOf({ graph }: Ledger, candidate: Candidate): KnownTransaction[] {
  const spenders = candidate.inputs.slice(0, 1).flatMap((input) => graph.spendersOf(input));
  return spenders.filter((each) => shapeOf(each) === shapeOf(candidate));
}

function paying({ payeeScript, transactions }: Proposal): Candidate[] {
  return transactions.filter((each) => paidTo(each, payeeScript) > 0n);
}

function sharingCoins({ graph }: Ledger, candidates: readonly Candidate[]): KnownTransaction[] {
  return candidates.flatMap(({ inputs }) => inputs.flatMap((input) => graph.spendersOf(input)));
}

/** Gives those of a payment's versions that could pay the payee as well as the proposal, or as a part of it. */
function survivorFinder(ledger: Ledger, proposal: Proposal): (payment: Payment) => KnownTransaction[] {
  const { graph } = ledger;
  const parts = paying(proposal).map((candidate) => {
    const ancestors = graph.withAncestors(graph.parentsOf(candidate), ({ settled }) => !settled);
    const rivals = [
      ...sharingCoins(ledger, [candidate]),
      ...ancestors.flatMap((each) => graph.rivalsOf(each)),
    ];
    // A confirmed transaction is past being replaced.
    const excluded = new Set(graph.withDescendants(rivals.filter(({ height }) => height === null)));
    return { ancestors, excluded, coins: new Set(candidate.inputs.map(outpointKey)) };
  });
  // The parts confirm one by one. A version that has only one part's coins pays no more than that part would.
  const isShutOut = (version: KnownTransaction): boolean =>
    parts.every(({ excluded }) => excluded.has(version)) ||
    parts.some(
      ({ excluded, coins }) =>
        excluded.has(version) && version.inputs.every((input) => coins.has(outpointKey(input))),
    );
  const isSpentFrom = (version: KnownTransaction): boolean =>
    parts.some(({ ancestors }) => ancestors.includes(version));
  return (payment) =>
    ledger
      .versionsOf(payment)
      .filter((each) => isSpentFrom(each) || !(isShutOut(each) || ledger.isRuledOut(each)));
}

/** For each of the proposal's transactions, the stored payment that it is another attempt at, if any. */
export function paymentsContinued(ledger: Ledger, proposal: Proposal): (Payment | undefined)[] {
  const repeated = proposal.transactions.map(
    (candidate) => twinsOf(ledger, candidate).flatMap((twin) => ledger.approvalOf(twin)?.payment ?? [])[0],
  );
  if (repeated.every((payment) => payment !== undefined)) return repeated;

  const contested = new Set(sharingCoins(ledger, paying(proposal)));
  const survivorsOf = survivorFinder(ledger, proposal);
  const payment = ledger.payments.findLast(
    (each) =>
      haveSamePayees(each, proposal) &&
      ledger.versionsOf(each).some((version) => contested.has(version)) &&
      survivorsOf(each).length === 0,
  );
  return proposal.transactions.map(() => payment);
}

/** It differs from a version of the payment in its fee alone, as far as the payee can tell. */
function keepsAmount(candidate: Candidate, version: KnownTransaction, payment: Payment): boolean {
  const isSweep = (each: Candidate): boolean => amountOf(each, payment) === totalSats(each.outputs);
  return (
    (isSweep(candidate) && isSweep(version)) || amountOf(candidate, payment) === amountOf(version, payment)
  );
}

export function review(ledger: Ledger, proposal: Proposal, now: number): Review {
  const { transactions } = proposal;
  const stateOf = (each: KnownTransaction): PaymentState => ledger.stateOf(each, now);
  const isOnItsWay = (each: KnownTransaction): boolean => ['unsent', 'sent'].includes(stateOf(each));
  const isRecent = (each: KnownTransaction): boolean =>
    stateOf(each) === 'paid' && now - (each.lastSeen ?? 0) < RECENT_MS;
  const isDoubtful = (version: KnownTransaction, { payeeScript }: Payment): boolean =>
    ![version, ...ledger.graph.rivalsOf(version)].some(
      (each) => stateOf(each) === 'paid' && paidTo(each, payeeScript) > 0n,
    );

  // Hurrying what the network already has pays nobody anything more.
  const onlyHurries = transactions.every((candidate) =>
    twinsOf(ledger, candidate).some((twin) => stateOf(twin) === 'sent'),
  );
  // A ladder is meant to be filled again and again.
  const toPayee =
    onlyHurries || proposal.sharedWith
      ? []
      : ledger.payments.filter((each) => haveSamePayees(each, proposal));
  const survivorsOf = survivorFinder(ledger, proposal);

  const continued = paymentsContinued(ledger, proposal);
  const goesOn = (payment: Payment, version: KnownTransaction): boolean =>
    transactions.some(
      (candidate, index) => continued[index] === payment && keepsAmount(candidate, version, payment),
    );
  const losersAmong = (displaced: readonly KnownTransaction[]): Payment[] =>
    ledger.payments.filter((payment) =>
      ledger
        .versionsOf(payment)
        .some((each) => displaced.includes(each) && isOnItsWay(each) && !goesOn(payment, each)),
    );
  const rivals = sharingCoins(ledger, transactions);
  return {
    paid: toPayee.findLast((payment) =>
      survivorsOf(payment).some((each) => isOnItsWay(each) || isRecent(each)),
    ),
    perhapsPaid: toPayee.findLast((payment) =>
      survivorsOf(payment).some((each) => isDoubtful(each, payment)),
    ),
    replaced: losersAmong(rivals),
    undone: losersAmong(ledger.graph.withDescendants(rivals).filter((each) => !rivals.includes(each))),
  };
}
