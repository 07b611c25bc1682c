import { countOf } from '../common/counts';
import { problem } from '../common/errors';
import type { RedeemingTransaction } from '../wallet/redeem/redemption';

function whatWentOut({ transactions }: { transactions: readonly RedeemingTransaction[] }): string {
  const unsent = transactions.filter(({ sent }) => !sent);
  const reasons = [...new Set(unsent.map(({ reason }) => reason))].join(' ');
  const account =
    unsent.length === transactions.length
      ? 'No source confirmed that it took the redemption.'
      : `${transactions.length - unsent.length} of ${countOf(transactions.length, 'transaction')} went out. These did not: ${unsent.map(({ txid }) => txid).join(', ')}.`;
  return `${account} ${reasons} No coins are lost: try again, or broadcast the signed text elsewhere.`;
}

export const problems = {
  tooLarge: problem(
    'TOO_LARGE',
    (v: { name: string; megabytes: number }) => `${v.name} is over ${v.megabytes} MB.`,
  ),
  alreadySent: problem('UNSUPPORTED', () => 'That payment has gone out, so it cannot be stopped.'),
  broadcastFailed: problem<{ transactions: readonly RedeemingTransaction[]; warnings: unknown }>(
    'BROADCAST_FAILED',
    whatWentOut,
  ),
};
