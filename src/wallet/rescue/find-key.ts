/** Searches for a damaged key on all cores. Its text goes to the host's own threads, and nowhere else. */
import { batchesOf, workOf, type Pattern } from '../../bitcoin/search/keys/pattern';
import { t } from '../../common/locale';
import type { Task } from '../../common/task';
import { runPool } from '../jobs/run';
import type { Workers } from '../jobs/workers';
import { startEstimating } from './time-left';

/** A fraction of a second's work, so that progress is smooth and the cores finish together. */
const BATCH_HASHES = 2 ** 22;

/** Each text that has a right checksum, as it is found. Some are chance, so the caller must prove them. */
export async function* findKeyTexts(
  patterns: readonly Pattern[],
  workers: Workers,
  task: Task,
): AsyncGenerator<string> {
  const total = Math.ceil(workOf(patterns));
  const timeLeft = startEstimating(total);
  const seen = new Set<string>();
  let done = 0;
  task.onProgress?.({ step: t`Mending the secret key`, done, total });
  for await (const { input, output } of runPool(
    workers,
    'rescue.key',
    batchesOf(patterns, BATCH_HASHES),
    task,
  )) {
    for (const text of output) {
      if (!seen.has(text)) yield text;
      seen.add(text);
    }
    done = Math.min(total, done + Math.floor(workOf(input)));
    task.onProgress?.({ step: t`Mending the secret key` + timeLeft(done), done, total });
  }
}
