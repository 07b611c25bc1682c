import type { JobGroup } from './job';

export const rescueJobs = {} satisfies JobGroup<'rescue'>;
