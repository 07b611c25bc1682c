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
        onError();
      };
      return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
    },
  };
}
