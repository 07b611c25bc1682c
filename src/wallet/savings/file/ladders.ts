/** The schema of the ladders in a wallet. */
import * as v from 'valibot';

export const LadderRecord = v.object({ id: v.string() });

export type LadderRecord = v.InferOutput<typeof LadderRecord>;
