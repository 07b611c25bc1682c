import type { JobRequest } from '../jobs/job';
import { serveJob } from '../jobs/serve';
import type { Workers } from '../jobs/workers';

/** Runs the real jobs on this thread. Messages are cloned and delayed, as between threads. */
export function inThreadWorkers(cores = 2): Workers & { running: number } {
  return {
    cores,
    running: 0,
    spawn({ onMessage }) {
      let isAlive = true;
      this.running++;
      const deliver = (message: unknown, receive: (copy: unknown) => void) => {
        const copy = structuredClone(message);
        setImmediate(() => isAlive && receive(copy));
      };
      return {
        post: (message) =>
          deliver(message, (request) =>
            serveJob(request as JobRequest, (reply) => deliver(reply, onMessage)),
          ),
        terminate: () => {
          if (isAlive) this.running--;
          isAlive = false;
        },
      };
    },
  };
}
