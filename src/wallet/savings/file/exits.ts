/** The schema of the exits in a wallet. */
import * as v from 'valibot';

export const ExitRecord = v.object({ id: v.string() });

export type ExitRecord = v.InferOutput<typeof ExitRecord>;
