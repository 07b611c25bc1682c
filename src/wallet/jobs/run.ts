/** Runs named jobs on a host's workers. However a run ends, its workers end with it. */
import { cancelled, NesteggError } from '../../common/errors';
import { currentCatalogue, locale } from '../../common/locale';
import { giveWay, throwIfCancelled, type Task } from '../../common/task';
import type { WorkerHandle, Workers } from './workers';
import type { JobReply, JobRequest } from './job';
import { problems } from './problems';
import type { JobInput, JobName, JobOutput } from './registry';

export async function runJob<Name extends JobName>(
  workers: Workers,
  name: Name,
  input: JobInput<Name>,
  task: Task = {},
): Promise<JobOutput<Name>> {
  for await (const { output } of runPool(workers, name, [input], task)) return output;
  throw problems.workerFailed();
}

export interface Finished<Name extends JobName> {
  readonly input: JobInput<Name>;
  readonly output: JobOutput<Name>;
}

/**
 * Spreads the inputs over all cores, and yields each result as it comes, which is not always in order. Inputs
 * are drawn only as results are taken, so a slow reader holds the work back. Leave the loop to stop early.
 */
export async function* runPool<Name extends JobName>(
  workers: Workers,
  name: Name,
  inputs: Iterable<JobInput<Name>>,
  task: Task = {},
): AsyncGenerator<Finished<Name>, void> {
  const waiting = inputs[Symbol.iterator]();
  const threads: WorkerHandle[] = [];
  const working = new Map<WorkerHandle, JobInput<Name>>();
  const finished: { thread: WorkerHandle; output: JobOutput<Name> }[] = [];
  let failure: NesteggError | undefined;
  let wake = (): void => undefined;

  const fail = (error: NesteggError): void => {
    failure ??= error;
    for (const thread of threads.splice(0)) thread.terminate();
    wake();
  };
  const cancel = (): void => fail(cancelled());

  const spawn = (): WorkerHandle => {
    const thread = workers.spawn({
      onError: () => fail(problems.workerFailed()),
      onMessage: (message) => {
        const reply = message as JobReply;
        if (failure) return;
        if ('progress' in reply) return task.onProgress?.(reply.progress);
        if ('error' in reply) {
          return fail(new NesteggError(reply.error.code, reply.error.message, reply.error.values));
        }
        finished.push({ thread, output: reply.output as JobOutput<Name> });
        wake();
      },
    });
    threads.push(thread);
    return thread;
  };

  const startNext = (idle?: WorkerHandle): void => {
    const next = waiting.next();
    if (next.done) return;
    const thread = idle ?? spawn();
    working.set(thread, next.value);
    const language = idle ? undefined : { locale: locale(), catalogue: currentCatalogue() };
    thread.post({ name, input: next.value, language } satisfies JobRequest);
  };

  throwIfCancelled(task);
  task.signal?.addEventListener('abort', cancel);
  try {
    for (let core = 0; core < workers.cores && !failure; core++) {
      // Starting a thread can take tens of milliseconds.
      if (core > 0 && threads.length === core) await giveWay(task);
      startNext();
    }
    while (working.size > 0) {
      if (!failure && finished.length === 0) await new Promise<void>((resolve) => (wake = resolve));
      if (failure) throw failure;
      const result = finished.shift();
      if (!result) continue;
      const input = working.get(result.thread) as JobInput<Name>;
      working.delete(result.thread);
      startNext(result.thread);
      yield { input, output: result.output };
    }
  } finally {
    task.signal?.removeEventListener('abort', cancel);
    cancel();
  }
}
