/** The clock and the threads that the wallet gets from the terminal. */
import { join } from 'node:path';
import { nodeWorkers } from '../node/workers';
import type { Clock } from '../wallet/create/create';
import type { Workers } from '../wallet/jobs/workers';

export const clock: Clock = {
  now: () => Date.now(),
  timeZone: () => Intl.DateTimeFormat().resolvedOptions().timeZone,
};

/** A path relative to the built command. */
export function besideCommand(path: string): string {
  return join(__dirname, path);
}

export function workers(): Workers {
  return nodeWorkers(besideCommand('job-worker.cjs'));
}
