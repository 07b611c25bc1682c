/** What only the wallet can know about a payment that is up for review. */
import { hex } from '@scure/base';
import type { Warning } from '../../common/errors';
import type { Redemption } from '../redeem/redemption';
import type { Wallet } from '../savings/file/wallet';
import { paymentCard } from './cards';
import { ledgerOf } from './ledger';
import type { Payment } from './model';
import { warnings } from './problems';
import { review } from './review';
import { payeeScriptOf } from './send';
import type { PaymentCard } from './views';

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
    ...(perhapsPaid && !paid ? [warnings.perhapsPaidBefore(termsOf(perhapsPaid))] : []),
    ...replaced.map((payment) => warnings.replacesPayment(termsOf(payment))),
    ...(undone.length > 0 ? [warnings.undoesPayment()] : []),
    ...uncovered.map((address) => warnings.paysUncovered({ address })),
  ];
}
