/** The entry of a job's worker in the browser. */
import { toErrorInfo } from '../common/errors';
import type { JobReply, JobRequest } from '../wallet/jobs/job';
import { serveJob } from '../wallet/jobs/serve';
import { loadLateLibraries } from './late/libraries';

/** These jobs handle no vault. */
const NEEDS_NO_LATE_LIBRARY = /^(scan\.|password\.|wallet\.stretch$)/;

const reply = (message: JobReply): void => self.postMessage(message);

async function serve(request: JobRequest): Promise<void> {
  if (!NEEDS_NO_LATE_LIBRARY.test(request.name)) await loadLateLibraries();
  await serveJob(request, reply);
}

self.onmessage = ({ data }: MessageEvent<JobRequest>) => {
  serve(data).catch((error: unknown) => reply({ error: toErrorInfo(error) }));
};
