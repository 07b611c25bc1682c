/** The entry of a worker thread on the desktop and in the command. */
import { webcrypto } from 'node:crypto';
import { parentPort } from 'node:worker_threads';
import type { JobRequest } from '../wallet/jobs/job';
import { serveJob } from '../wallet/jobs/serve';

// Node 18 has no global `crypto`.
globalThis.crypto ??= webcrypto as Crypto;

parentPort?.on('message', (request: JobRequest) => {
  void serveJob(request, (reply) => parentPort?.postMessage(reply));
});
