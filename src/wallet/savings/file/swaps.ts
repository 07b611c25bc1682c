/** The schema of the swaps in a wallet. */
import * as v from 'valibot';

export const SwapRecord = v.object({ id: v.string() });

export type SwapRecord = v.InferOutput<typeof SwapRecord>;
