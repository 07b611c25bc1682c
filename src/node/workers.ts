import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Workers } from '../wallet/jobs/workers';

/** `scriptPath` is the bundle of `job-worker.ts`. */
export function nodeWorkers(scriptPath: string): Workers {
  return {
    cores: availableParallelism(),
    spawn({ onMessage, onError }) {
      const worker = new Worker(scriptPath)
        .on('message', onMessage)
        .on('messageerror', onError)
        .on('error', onError)
        .on('exit', onError);
      return {
        post: (message) => worker.postMessage(message),
        terminate: () => void worker.off('exit', onError).terminate(),
      };
    },
  };
}
