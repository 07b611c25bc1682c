/** Long work reports its progress, gives way to other work, and can be cancelled. */
import { cancelled } from './errors';

export interface Progress {
  /** What is happening, in words for people. */
  readonly step: string;
  readonly done: number;
  readonly total: number;
}

export interface Task {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export function throwIfCancelled({ signal }: Task): void {
  if (signal?.aborted) throw cancelled();
}

/** Lets waiting clicks and messages through, between two steps that are each quick enough. */
export async function giveWay(task: Task): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, 0));
  throwIfCancelled(task);
}

const SLICE_MS = 25;

/** Returns a function to await in a busy loop. It yields to the event loop once a time slice is used up. */
export function pacer(task: Task, step: string, total: number): (done: number) => Promise<void> {
  let sliceStart = performance.now();
  return async (done) => {
    if (performance.now() - sliceStart >= SLICE_MS) {
      task.onProgress?.({ step, done, total });
      await giveWay(task);
      sliceStart = performance.now();
    }
    throwIfCancelled(task);
  };
}
