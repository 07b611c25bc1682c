/** The worker's side of a job. */
import { toErrorInfo } from '../../common/errors';
import { setLocale } from '../../common/locale';
import type { JobReply, JobRequest } from './job';
import { problems } from './problems';
import { findJob } from './registry';

/** Never rejects. */
export async function serveJob(
  { name, input, language }: JobRequest,
  reply: (reply: JobReply) => void,
): Promise<void> {
  if (language) setLocale(language.locale, language.catalogue);
  try {
    const job = await findJob(name);
    if (!job) throw problems.unknownJob({ name });
    reply({ output: await job(input as never, (progress) => reply({ progress })) });
  } catch (error) {
    reply({ error: toErrorInfo(error) });
  }
}
