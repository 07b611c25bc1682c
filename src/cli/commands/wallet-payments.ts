/** A wallet's payments: listing them, and stopping one. Neither needs the network. */
import { formatAmount } from '../../common/amounts';
import { countOf } from '../../common/counts';
import { formatTime } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import { payeeOf, paymentFacts } from '../../wallet/payments/views';
import type { PaymentCard, PaymentState } from '../../wallet/savings';
import { fileWarnings } from '../../wallet/savings/file/problems';
import { networkOption, UsageError, type CommandSpec } from '../command';
import { tell } from '../output';
import { problems } from '../problems';
import { declareWalletOptions, savings, unlockWallet, type WalletOptions } from './wallet-access';

const STATES: Readonly<Record<PaymentState, string>> = {
  unsent: 'Signed, and waiting to be sent',
  sent: 'Sent, and waiting for a block',
  paid: 'Paid',
  stopped: 'Stopped',
  failed: 'Not paid',
  unknown: 'Probably paid: check with the receiver',
};

function paymentLines(card: PaymentCard): string[] {
  const { id, state, confirmations, note, attempts } = card;
  const facts = [
    STATES[state],
    card.isPartial && 'only a part went out',
    confirmations > 0 && countOf(confirmations, 'confirmation'),
    `approved ${formatTime(Math.floor(card.approvedAt / 60_000) * 60, 'UTC')}`,
  ];
  return [
    `${id}  ${formatAmount(card.amountSats, card.network)} to ${payeeOf(card)}`,
    `  ${facts.filter(Boolean).join('; ')}. ${note ?? ''}`.trimEnd(),
    ...attempts.flatMap(({ transactions, isFromElsewhere }) =>
      transactions.map(
        (each) => `  ${each.txid}  ${each.state}${isFromElsewhere ? ', signed elsewhere' : ''}`,
      ),
    ),
  ];
}

const payments: CommandSpec<WalletOptions & { readonly network?: NetworkId }> = {
  name: 'wallet payments',
  summary: 'show every payment as it was last checked, with no network',
  examples: ['nestegg wallet payments --wallet savings.nestegg'],
  declare(command) {
    declareWalletOptions(command).addOption(networkOption('only the payments on this network'));
  },
  async run({ options, task }) {
    const wallet = await unlockWallet(options, task);
    const cards = (await savings())
      .paymentsOf(wallet)
      .filter(({ network }) => network === (options.network ?? network))
      .reverse();
    return {
      json: { payments: cards.map(paymentFacts) },
      lines: cards.length > 0 ? cards.flatMap(paymentLines) : ['No payments.'],
      warnings: wallet.needsRepair ? [fileWarnings.usingSpare()] : [],
    };
  },
};

const stop: CommandSpec<WalletOptions> = {
  name: 'wallet stop',
  summary: 'stop trying to send a signed payment that no source has taken; no network',
  examples: ['nestegg wallet stop ID --wallet savings.nestegg'],
  declare(command) {
    declareWalletOptions(command).argument(
      '<id>',
      'the payment or one of its transactions, as wallet payments shows them',
    );
  },
  async run({ args: [typed = ''], options, task }) {
    const id = typed.trim().toLowerCase();
    if (!/^([0-9a-f]{16}|[0-9a-f]{64})$/.test(id))
      throw new UsageError("A payment's id is 16 characters, and a transaction's is 64: 0 to 9 and a to f.");
    const wallet = await unlockWallet(options, task);
    const { stopReport, stopSending } = await savings();
    const isStopped = await stopSending(wallet, id);
    const { txid, state, other } = stopReport(wallet.content, id, wallet.now());
    if (state === 'broadcast' || state === 'confirmed') {
      if (isStopped) tell('The wallet no longer tries to send the other transactions of this payment.');
      throw problems.alreadySent();
    }
    return {
      json: { txid, state, otherPayment: other ? { txid: other.txid, state: other.state } : null },
      lines: [
        'The wallet no longer tries to send it, or any other try at this payment.',
        ...(other
          ? [`Another payment of the same coins, to ${other.destination}, is not stopped: ${other.txid}`]
          : []),
        'It may have gone out unseen, and whoever has its signed text can still send it. Run nestegg wallet sync before you pay again.',
      ],
    };
  },
};

export const paymentCommands: readonly CommandSpec[] = [payments, stop];
