/** What an exit comes to, in figures and in words. */
import { formatAmount, formatAmountToSign, sumSats } from '../../common/amounts';
import type { ExitSummary } from '../../common/exits';
import { formatDelay, type Delay } from '../../common/kinds';
import { t } from '../../common/locale';
import { formatLock } from '../../common/locks';
import { NETWORKS } from '../../common/networks';
import { feeOf } from './check-spends';
import { bumpFees, type FeePayer } from './fee-child';
import { paidOut, type Exit } from './model';

const secondsOf = ({ unit, value }: Delay): number => (unit === 'blocks' ? 600 * value : value);

export function summaryOf(exit: Exit, payer?: Partial<FeePayer>): ExitSummary {
  const { id, network, levels, sweeps, funding, outputs, validUntil } = exit;
  const payingFees = [funding, ...levels.map(({ child }) => child)].flatMap((each) => each ?? []);
  const amountSats = sumSats(sweeps.map(({ transaction }) => paidOut(transaction)));
  return {
    id,
    network,
    mode: levels.every(({ child }) => child) ? 'funded' : 'graph',
    destination: exit.destination.address,
    amountSats,
    coinCount: sweeps.length,
    levelCount: levels.length,
    sweepFeeSats: sumSats(sweeps.map(({ coin }) => coin.valueSats)) - amountSats,
    unrollFeeSats:
      sumSats(payingFees.map((each) => feeOf(each, outputs) ?? 0n)) +
      bumpFees(levels, payer?.feeRate ?? exit.feeRate, payer?.vault),
    delay: sweeps.map(({ delay }) => delay).reduce((a, b) => (secondsOf(b) > secondsOf(a) ? b : a)),
    validUntil,
  };
}

export const totalFeeOf = (summary: ExitSummary): bigint => summary.sweepFeeSats + summary.unrollFeeSats;

/** For the native dialog and the terminal. */
export function describeExit(summary: ExitSummary): string {
  const { network, validUntil, levelCount } = summary;
  const unrollFee = formatAmount(summary.unrollFeeSats, network);
  return [
    t`Network: ${NETWORKS[network].label}`,
    t`Amount: ${formatAmountToSign(summary.amountSats, network)}`,
    t`To: ${summary.destination}`,
    t`Fee of the sweeps: ${formatAmount(summary.sweepFeeSats, network)}`,
    summary.mode === 'graph'
      ? t`Fee of the levels, from a fee vault: about ${unrollFee}`
      : t`Fee of the levels, from coins that the package set aside: ${unrollFee}`,
    t`Levels to confirm: ${levelCount}`,
    t`Exit delay: ${formatDelay(summary.delay)}`,
    ...(validUntil && levelCount > 0 ? [t`Expiry: ${formatLock(validUntil)}`] : []),
  ].join('\n');
}
