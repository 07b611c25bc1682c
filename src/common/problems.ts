import { problem } from './errors';
import { decimalMark, t } from './locale';

export const problems = {
  notAnAmount: problem('BAD_AMOUNT', () => t`That is not an amount. Write it like 0.015.`),
  ambiguousAmount: problem(
    'BAD_AMOUNT',
    (v: { text: string; small: string; large: string }) =>
      t`${v.text} can be read in two ways. Write ${v.small} or ${v.large}.`,
  ),
  notSats: problem('BAD_AMOUNT', () => t`That is not an amount in sats. Write a whole number, like 150000.`),
  tooManyDecimals: problem('BAD_AMOUNT', () => t`An amount has at most 8 decimal places.`),
  moreThanExists: problem(
    'BAD_AMOUNT',
    () => t`That is more than the 21 million coins that will ever exist.`,
  ),
  notAFeeRate: problem(
    'BAD_FEE_RATE',
    () => t`That is not a fee rate. Write sat/vB as a plain number, like 2.5.`,
  ),
  feeRateOutOfRange: problem(
    'BAD_FEE_RATE',
    (v: { min: number; max: number }) =>
      t`The network takes fee rates from ${String(v.min).replace('.', decimalMark())} to ${v.max} sat/vB.`,
  ),
};
