/** The entry of a job's worker in the browser. */
import type { JobRequest } from '../wallet/jobs/job';
import { serveJob } from '../wallet/jobs/serve';

self.onmessage = ({ data }: MessageEvent<JobRequest>) => {
  void serveJob(data, (reply) => self.postMessage(reply));
};
