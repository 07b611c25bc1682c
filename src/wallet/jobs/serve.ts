/** The worker's side of a job. */
import { toErrorInfo } from '../../common/errors';
import type { JobReply, JobRequest } from './job';
import { problems } from './problems';
import { findJob } from './registry';

/** Never rejects. */
export async function serveJob({ name, input }: JobRequest, reply: (reply: JobReply) => void): Promise<void> {
  try {
    const job = await findJob(name);
    if (!job) throw problems.unknownJob({ name });
    reply({ output: await job(input as never, (progress) => reply({ progress })) });
  } catch (error) {
    reply({ error: toErrorInfo(error) });
  }
}
