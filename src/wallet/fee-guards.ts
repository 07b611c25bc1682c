/** Fees so high that they are more likely a slip than a wish. */
import { checkFeeRate } from '../common/amounts';
import { problems } from './problems';
import type { Redemption } from './redemption';

interface FeeAllowance {
  readonly allowHighFee?: boolean;
}

/** In sat/vB. */
const HIGH_FEE_RATE = 1000;

export function checkRate(feeRate: number, { allowHighFee }: FeeAllowance): number {
  if (feeRate > HIGH_FEE_RATE && !allowHighFee)
    throw problems.feeRateTooHigh({ feeRate, limit: HIGH_FEE_RATE });
  return checkFeeRate(feeRate);
}

export function refuseHighFeeShare({ summary }: Redemption, { allowHighFee }: FeeAllowance): void {
  const { feeSats, amountSats } = summary;
  if (feeSats * 10n > amountSats && !allowHighFee) throw problems.feeShareTooHigh({ feeSats, amountSats });
}
