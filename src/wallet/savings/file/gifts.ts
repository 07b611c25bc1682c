/** The schema of the gifts in a wallet. */
import * as v from 'valibot';

export const GiftRecord = v.object({ id: v.string() });

export type GiftRecord = v.InferOutput<typeof GiftRecord>;
