/** The schema of the gifts that the wallet's owner gave. They hold no key, and are no part of the savings. */
import * as v from 'valibot';
import { Network, Sats, Whole } from './fields';

/** The last look at the chain. */
const GiftFigures = v.object({
  checkedAt: v.number(),
  confirmedSats: Sats,
  pendingSats: Sats,
  unlocked: v.boolean(),
  /** Whether it has ever held coins. Absent where the sources keep no history, or disagree. */
  wasFunded: v.optional(v.boolean()),
});

const Watched = v.object({ address: v.string(), outputScript: v.string() });

export const GiftRecord = v.object({
  /** The id that the same vault has in `vaults`, if its key is kept. */
  id: v.string(),
  /** The text of its public card. The fields from `network` to `occasion` only repeat it. */
  card: v.string(),
  network: Network,
  addresses: v.tupleWithRest([Watched], Watched),
  locktime: Whole,
  day: v.optional(v.string()),
  recipient: v.string(),
  occasion: v.string(),
  addedAt: v.number(),
  figures: v.optional(GiftFigures),
});

export type GiftRecord = v.InferOutput<typeof GiftRecord>;
export type GiftFigures = v.InferOutput<typeof GiftFigures>;
