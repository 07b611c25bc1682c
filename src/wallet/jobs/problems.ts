import { problem } from '../../common/errors';

export const problems = {
  unknownJob: problem('INTERNAL', (v: { name: string }) => `Nestegg has no background job named ${v.name}.`),
  workerFailed: problem(
    'INTERNAL',
    'A background task could not start, or stopped early. The computer may be short of memory.',
  ),
};
