/** The schema of the ladders in a wallet. Its rungs and its funding address are records among the vaults. */
import * as v from 'valibot';

export const LadderRecord = v.object({
  /** A hash of `rungIds`, so the same ladder has the same id in every wallet. */
  id: v.string(),
  label: v.string(),
  /** By date. */
  rungIds: v.array(v.string()),
  fundingId: v.string(),
  /** The wallet had the funding address before it had this ladder, as it does after a restore. */
  tookOverFunding: v.optional(v.boolean()),
});

export type LadderRecord = v.InferOutput<typeof LadderRecord>;
