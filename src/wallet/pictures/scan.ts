/** Reads QR codes from pictures and camera frames, off the host's own thread. */
import { limitProblems, MAX_FILE_BYTES } from '../../common/import-limits';
import type { Task } from '../../common/task';
import { runJob } from '../jobs/run';
import type { Frame } from '../jobs/scan-codes';
import { chooseCode, type Scanned, type Wanted } from './scan-choice';
import { checkDepositCodes } from './scan-deposit';
import { checkPicture } from './scan-picture';
import { scanProblems } from './scan-problems';
import { keptWarm } from './scan-warm-worker';
import type { Workers } from '../jobs/workers';

export async function scanPicture(
  picture: Uint8Array,
  wanted: Wanted,
  workers: Workers,
  task: Task = {},
): Promise<Scanned> {
  if (picture.length > MAX_FILE_BYTES) throw limitProblems.file();
  checkPicture(picture);
  const scanned = checkAndChoose(await runJob(workers, 'scan.picture', { picture, wanted }, task), wanted);
  if (!scanned) throw scanProblems.noCode();
  return scanned;
}

export async function scanFrame(
  frame: Frame,
  wanted: Wanted,
  workers: Workers,
  task: Task = {},
): Promise<Scanned | undefined> {
  return checkAndChoose(await runJob(keptWarm(workers), 'scan.frame', frame, task), wanted);
}

function checkAndChoose(codes: readonly string[], wanted: Wanted): Scanned | undefined {
  checkDepositCodes(codes);
  return chooseCode(codes, wanted);
}
