import { parseFeeRate } from '../../common/amounts';
import { hasCode } from '../../common/errors';
import type { FeeSpeed } from '../../common/sources';
import { askLine, canAsk } from '../prompt';

/** With no estimate, a person at a terminal is asked for a rate. */
export async function orAskForFeeRate<T>(
  feeRate: number | FeeSpeed,
  prepare: (feeRate: number | FeeSpeed) => Promise<T>,
): Promise<T> {
  try {
    return await prepare(feeRate);
  } catch (error) {
    if (!hasCode(error, 'SOURCES_UNAVAILABLE') || error.values['needs'] !== 'feeRate' || !canAsk())
      throw error;
    return prepare(parseFeeRate(await askLine(`${error.message}\nFee rate: `)));
  }
}
