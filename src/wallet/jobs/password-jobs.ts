/** Judging a new password, which can take too long for the page's own thread. */
import { weaknessOf, type SecretKind } from '../../common/password-strength';
import type { Warning } from '../../common/errors';
import type { JobGroup } from './job';

export const passwordJobs = {
  'password.judge': ({ secret, kind }: { secret: string; kind: SecretKind }): Promise<Warning[]> =>
    weaknessOf(secret, kind),
} satisfies JobGroup<'password'>;
