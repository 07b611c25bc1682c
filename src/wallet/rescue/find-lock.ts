/** Runs the search on all cores. Only public data comes in here, so no secret can reach a worker. */
import { chunksOf, countScripts, type Quarry } from '../../bitcoin/search/chunks';
import type { Pass } from '../../bitcoin/search/passes';
import type { Chunk, Match } from '../../bitcoin/search/search';
import { t } from '../../common/locale';
import { giveWay, type Task } from '../../common/task';
import { runPool } from '../jobs/run';
import type { Workers } from '../jobs/workers';
import { startEstimating } from './time-left';

export async function findLock(
  quarry: Quarry,
  passes: readonly Pass[],
  workers: Workers,
  task: Task,
): Promise<Match | undefined> {
  const passOf = new Map<Chunk, Pass>();
  for (const pass of passes) {
    await giveWay(task);
    for (const chunk of chunksOf(pass, quarry)) passOf.set(chunk, pass);
  }
  const total = countScripts([...passOf.keys()]);
  await giveWay(task);
  const timeLeft = startEstimating(total);
  const remark = quarry.type === 'p2tr' ? t`Taproot is slow to search. ` : '';
  let done = 0;

  for await (const { input, output } of runPool(workers, 'rescue.search', passOf.keys(), task)) {
    if (output) return output;
    done += countScripts([input]);
    passOf.delete(input);
    // Chunks finish out of order. The earliest one that is left names the pass.
    const [pass] = passOf.values();
    if (pass) task.onProgress?.({ step: remark + t`Trying ${pass.name}` + timeLeft(done), done, total });
  }
  return undefined;
}
