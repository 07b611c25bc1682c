/** Stretching passwords and deriving keys. */
import type { JobGroup } from './job';

export const walletJobs = {} satisfies JobGroup<'wallet'>;
