/** What only the wallet can know about a payment that is up for review. */
import { hex } from '@scure/base';
import type { Warning } from '../../common/errors';
import { DAY } from '../../common/locks';
import type { Redemption } from '../redeem/redemption';
import type { Wallet } from '../savings/file/wallet';
import { paymentCard } from './cards';
import { findPayment } from './intent';
import { ledgerOf, type Ledger } from './ledger';
import type { Payment } from './model';
import { problems, warnings } from './problems';
import { review, type Candidate, type Proposal } from './review';
import { payeesOf } from './send';
import { paidTo } from './transactions';
import { payeeOf, type PaymentCard } from './views';

/** A payment that was stopped lately, and whose rest the proposal spends. It went out, which the user may not know. */
function outAfterAll(ledger: Ledger, { transactions }: Proposal, now: number): Payment | undefined {
  return transactions
    .flatMap((each) => ledger.graph.parentsOf(each))
    .flatMap((parent) => {
      const payment = ledger.approvalOf(parent)?.payment;
      if (payment?.stoppedAt === undefined || paidTo(parent, payment.payeeScript) === 0n) return [];
      return !parent.settled || now - payment.stoppedAt < DAY * 1000 ? payment : [];
    })[0];
}

/** The ids of the payments that each caution is about. Two payments can have the very same words. */
const subjects = new WeakMap<Warning, readonly string[]>();

/** A caution that a payment may have gone out does not stand for the news that it has. */
const guesses = new WeakSet<Warning>();

function guess(caution: Warning): Warning {
  guesses.add(caution);
  return caution;
}

function about(ids: readonly string[], caution: Warning): Warning {
  subjects.set(caution, ids);
  return caution;
}

export function cautionsFor(wallet: Wallet, redemption: Redemption): Warning[] {
  const transactions = redemption.drafts.map(({ inputs, outputs }) => ({
    txid: 'draft',
    inputs,
    outputs: outputs.map(({ outputScript, valueSats }) => ({
      outputScript: hex.encode(outputScript),
      valueSats,
    })),
  }));
  return cautionsAgainst(wallet, redemption, transactions);
}

function cautionsAgainst(
  wallet: Wallet,
  redemption: Redemption,
  transactions: readonly Candidate[],
): Warning[] {
  const { content } = wallet;
  const { drafts, summary } = redemption;
  const { network, destination, rest } = summary;
  const proposal = { ...payeesOf(redemption), transactions };
  const { paid, perhapsPaid, replaced, undone } = review(ledgerOf(content, network), proposal, wallet.now());
  const stopped = paid ? undefined : outAfterAll(ledgerOf(content, network), proposal, wallet.now());
  const amountAndPayee = (payment: Payment): Pick<PaymentCard, 'amountSats' | 'network' | 'destination'> => {
    const card = paymentCard(content, payment, wallet.now());
    return { amountSats: card.amountSats, network, destination: payeeOf(card) };
  };

  const origins = new Set(drafts.flatMap(({ inputs }) => inputs.map(({ from }) => from.address)));
  const uncovered = content.vaults
    .filter((record) => record.network === network && record.path === undefined)
    .map(({ addresses }) => addresses[0].address)
    .filter((address) => (address === destination || address === rest?.address) && !origins.has(address));

  return [
    ...(paid ? [about([paid.id], warnings.paidBefore(amountAndPayee(paid)))] : []),
    ...(stopped ? [about([stopped.id], warnings.stoppedWentOut(amountAndPayee(stopped)))] : []),
    ...(perhapsPaid && !paid && perhapsPaid !== stopped
      ? [about([perhapsPaid.id], guess(warnings.perhapsPaidBefore(amountAndPayee(perhapsPaid))))]
      : []),
    ...replaced.map((payment) => about([payment.id], warnings.replacesPayment(amountAndPayee(payment)))),
    ...(undone.length > 0
      ? [
          about(
            undone.map(({ id }) => id),
            warnings.undoesPayment(),
          ),
        ]
      : []),
    ...uncovered.map((address) => warnings.paysUncovered({ address })),
  ];
}

/** For a redemption that the wallet has stored. Only what is not out yet can do harm, and only to other payments. */
function cautionsForRetry(wallet: Wallet, redemption: Redemption): Warning[] {
  const { graph, canonical } = ledgerOf(wallet.content, redemption.summary.network);
  const due = redemption.unsent
    .flatMap(({ txid }) => graph.get(txid) ?? [])
    .filter((each) => !canonical.has(each));
  if (due.length === 0) return [];
  const own = due.flatMap(({ txid }) => findPayment(wallet.content, txid)?.id ?? []);
  return cautionsAgainst(wallet, redemption, due).filter((caution) =>
    subjects.get(caution)?.some((id) => !own.includes(id)),
  );
}

/**
 * Nothing is sent while it calls for a caution, about any payment, that its review did not give about that payment.
 * Another window or command may have paid since. `shown` are the review's warnings themselves, not copies.
 */
export function refuseNewCautions(
  wallet: Wallet,
  redemption: Redemption,
  shown: readonly Warning[],
  { isRetry = false } = {},
): void {
  const pointsOf = (caution: Warning): string[] =>
    (subjects.get(caution) ?? [])
      .map((id) => `${caution.code} ${id}`)
      .flatMap((point) => (guesses.has(caution) ? [point] : [point, `${point} for certain`]));
  const made = new Set(shown.flatMap(pointsOf));
  const cautions = isRetry ? cautionsForRetry(wallet, redemption) : cautionsFor(wallet, redemption);
  const added = cautions.find((caution) => pointsOf(caution).some((point) => !made.has(point)));
  if (added) throw problems.changedSinceReview({ caution: added.message });
}

/** Whether a payment that is made, or on its way, has one of its coins. Sources that are behind still list those. */
export function takesCoinsOfPayment(wallet: Wallet, { drafts, summary }: Redemption): boolean {
  const ledger = ledgerOf(wallet.content, summary.network);
  return drafts
    .flatMap(({ inputs }) => inputs.flatMap((input) => ledger.graph.spendersOf(input)))
    .some((spender) => ['unsent', 'sent', 'paid'].includes(ledger.stateOf(spender, wallet.now())));
}
