/** Starting a worker takes longer than reading a camera frame, so one waits a moment for the next frame. */
import type { JobReply } from '../jobs/job';
import type { WorkerHandle, WorkerListeners, Workers } from '../jobs/workers';

const WAIT_MS = 2000;

interface Thread {
  readonly handle: WorkerHandle;
  listeners?: WorkerListeners;
  isIdle: boolean;
  timer?: ReturnType<typeof setTimeout>;
}

const waiting = new WeakMap<Workers, Thread>();

export function keptWarm(workers: Workers): Workers {
  return {
    cores: 1,
    spawn(listeners) {
      const thread = waiting.get(workers) ?? start(workers);
      waiting.delete(workers);
      clearTimeout(thread.timer);
      Object.assign(thread, { listeners, isIdle: false });
      return { post: (message) => thread.handle.post(message), terminate: () => release(workers, thread) };
    },
  };
}

function start(workers: Workers): Thread {
  const thread: Thread = {
    isIdle: false,
    handle: workers.spawn({
      onMessage(message) {
        thread.isIdle = 'output' in (message as JobReply);
        thread.listeners?.onMessage(message);
      },
      onError() {
        thread.isIdle = false;
        if (waiting.get(workers) === thread) waiting.delete(workers);
        thread.listeners?.onError();
      },
    }),
  };
  return thread;
}

function release(workers: Workers, thread: Thread): void {
  thread.listeners = undefined;
  if (!thread.isIdle || waiting.has(workers)) return thread.handle.terminate();
  waiting.set(workers, thread);
  thread.timer = setTimeout(() => {
    if (waiting.get(workers) === thread) waiting.delete(workers);
    thread.handle.terminate();
  }, WAIT_MS);
}
