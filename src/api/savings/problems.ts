import { problem } from '../../common/errors';
import { t } from '../../common/locale';

export const problems = {
  locked: problem('EXPIRED', () => t`The wallet is locked. Unlock it to go on.`),
  noQuiz: problem('BAD_MESSAGE', () => t`Look at the recovery words first.`),
  wentOutMeanwhile: problem(
    'UNSUPPORTED',
    () =>
      t`The wallet has sent this payment meanwhile, so it cannot be changed here. Look at it in your wallet before you pay again.`,
  ),
  noSuchRedemption: problem('NOT_FOUND', () => t`This wallet has no such payment.`),
};
