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
  const scanned = checkAndChoose(await codesIn(picture, workers, task, wanted), wanted);
  if (!scanned) throw scanProblems.noCode();
  return scanned;
}

export async function scanFrame(
  frame: Frame,
  wanted: Wanted,
  workers: Workers,
  task: Task = {},
): Promise<Scanned | undefined> {
  return checkAndChoose(await codesIn(frame, workers, task), wanted);
}

/** Every code in view. A picture must have one, and is tried harder until one is of the `wanted` sort. */
export async function codesIn(
  image: Frame | Uint8Array,
  workers: Workers,
  task: Task,
  wanted: Wanted = 'secret',
): Promise<string[]> {
  if (!(image instanceof Uint8Array)) return runJob(keptWarm(workers), 'scan.frame', image, task);
  if (image.length > MAX_FILE_BYTES) throw limitProblems.file();
  checkPicture(image);
  const codes = await runJob(workers, 'scan.picture', { picture: image, wanted }, task);
  if (codes.length === 0) throw scanProblems.noCode();
  return codes;
}

function checkAndChoose(codes: readonly string[], wanted: Wanted): Scanned | undefined {
  checkDepositCodes(codes);
  return chooseCode(codes, wanted);
}
