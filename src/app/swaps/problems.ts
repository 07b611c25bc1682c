import { problem } from '../../common/errors';
import { t } from '../../common/locale';

export const problems = {
  noProvider: problem('BAD_INPUT', () => t`Choose a swap provider, and press “Use this provider”.`),
};
