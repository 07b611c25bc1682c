/** Fees so high that they are more likely a slip than a wish. */
import { checkFeeRate } from '../../common/amounts';
import { problems } from '../problems';

interface FeeAllowance {
  readonly allowHighFee?: boolean;
}

/** In sat/vB. */
const HIGH_FEE_RATE = 1000;

export function refuseHighFeeRate(feeRate: number, { allowHighFee }: FeeAllowance): void {
  if (feeRate > HIGH_FEE_RATE && !allowHighFee)
    throw problems.feeRateTooHigh({ feeRate, limit: HIGH_FEE_RATE });
}

export function checkRate(feeRate: number, allowance: FeeAllowance): number {
  refuseHighFeeRate(feeRate, allowance);
  return checkFeeRate(feeRate);
}

export function refuseHighFeeShare(
  { feeSats, amountSats }: { feeSats: bigint; amountSats: bigint },
  { allowHighFee }: FeeAllowance,
): void {
  if (feeSats * 10n > amountSats && !allowHighFee) throw problems.feeShareTooHigh({ feeSats, amountSats });
}
