import { problem } from '../../common/errors';
import { t } from '../../common/locale';

export const problems = {
  unknownJob: problem('INTERNAL', (v: { name: string }) => t`Nestegg has no background job named ${v.name}.`),
  workerFailed: problem(
    'INTERNAL',
    () => t`A background task could not start, or stopped early. The computer may be short of memory.`,
  ),
};
