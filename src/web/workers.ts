import { partNotLoaded, toErrorInfo } from '../common/errors';
import type { JobReply } from '../wallet/jobs/job';
import type { Workers } from '../wallet/jobs/workers';

/** `createWorker` starts the bundle of `job-worker.ts`. */
export function browserWorkers(createWorker: () => Worker): Workers {
  return {
    cores: navigator.hardwareConcurrency || 1,
    spawn({ onMessage, onError }) {
      const worker = createWorker();
      worker.onmessage = ({ data }) => onMessage(data);
      worker.onmessageerror = onError;
      worker.onerror = (event) => {
        // Left alone, the error would also be raised in the worker that started this one.
        event.preventDefault();
        // A script that could not be fetched gives a bare event.
        if (event instanceof ErrorEvent) onError();
        else onMessage({ error: toErrorInfo(partNotLoaded()) } satisfies JobReply);
      };
      return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
    },
  };
}
