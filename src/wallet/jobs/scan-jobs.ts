/** Reading QR codes from pictures. */
import type { JobGroup } from './job';

export const scanJobs = {} satisfies JobGroup<'scan'>;
