import { problem } from '../../common/errors';

export const problems = {
  locked: problem('EXPIRED', 'The wallet is locked. Unlock it to go on.'),
  noQuiz: problem('BAD_MESSAGE', 'Look at the recovery words first.'),
  noSuchRedemption: problem('NOT_FOUND', 'This wallet has no such payment.'),
};
