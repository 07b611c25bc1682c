/** What only the wallet can know about a payment that is up for review. */
import { hex } from '@scure/base';
import type { Warning } from '../../common/errors';
import { DAY } from '../../common/locks';
import type { Redemption } from '../redeem/redemption';
import type { Wallet } from '../savings/file/wallet';
import { paymentCard } from './cards';
import { ledgerOf, type Ledger } from './ledger';
import type { Payment } from './model';
import { problems, warnings } from './problems';
import { review, type Proposal } from './review';
import { payeeScriptOf } from './send';
import { paidTo } from './transactions';
import type { PaymentCard } from './views';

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

export function cautionsFor(wallet: Wallet, redemption: Redemption): Warning[] {
  const { content } = wallet;
  const { drafts, summary } = redemption;
  const { network, destination, rest } = summary;
  const transactions = drafts.map(({ inputs, outputs }) => ({
    txid: 'draft',
    inputs,
    outputs: outputs.map(({ outputScript, valueSats }) => ({
      outputScript: hex.encode(outputScript),
      valueSats,
    })),
  }));
  const proposal = { payeeScript: payeeScriptOf(redemption), transactions };
  const { paid, perhapsPaid, replaced, undone } = review(ledgerOf(content, network), proposal, wallet.now());
  const stopped = paid ? undefined : outAfterAll(ledgerOf(content, network), proposal, wallet.now());
  const termsOf = (payment: Payment): Pick<PaymentCard, 'amountSats' | 'network' | 'destination'> => {
    const { amountSats } = paymentCard(content, payment, wallet.now());
    return { amountSats, network, destination: payment.destination };
  };

  const origins = new Set(drafts.flatMap(({ inputs }) => inputs.map(({ from }) => from.address)));
  const uncovered = content.vaults
    .filter((record) => record.network === network && record.path === undefined)
    .map(({ addresses }) => addresses[0].address)
    .filter((address) => (address === destination || address === rest?.address) && !origins.has(address));

  return [
    ...(paid ? [warnings.paidBefore(termsOf(paid))] : []),
    ...(stopped ? [warnings.stoppedWentOut(termsOf(stopped))] : []),
    ...(perhapsPaid && !paid && perhapsPaid !== stopped
      ? [warnings.perhapsPaidBefore(termsOf(perhapsPaid))]
      : []),
    ...replaced.map((payment) => warnings.replacesPayment(termsOf(payment))),
    ...(undone.length > 0 ? [warnings.undoesPayment()] : []),
    ...uncovered.map((address) => warnings.paysUncovered({ address })),
  ];
}

/** Another window or command may have paid while the review was open. `shown` are the warnings that it had. */
export function refuseNewCautions(wallet: Wallet, redemption: Redemption, shown: readonly Warning[]): void {
  const added = cautionsFor(wallet, redemption).find(({ code }) => !shown.some((each) => each.code === code));
  if (added) throw problems.changedSinceReview({ caution: added.message });
}

/** Whether a payment that is made, or on its way, has one of its coins. Sources that are behind still list those. */
export function takesCoinsOfPayment(wallet: Wallet, { drafts, summary }: Redemption): boolean {
  const ledger = ledgerOf(wallet.content, summary.network);
  return drafts
    .flatMap(({ inputs }) => inputs.flatMap((input) => ledger.graph.spendersOf(input)))
    .some((spender) => ['unsent', 'sent', 'paid'].includes(ledger.stateOf(spender, wallet.now())));
}
