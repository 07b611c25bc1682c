import { problem } from '../../common/errors';

export const MIN_PASSWORD_LENGTH = 8;

export const problems = {
  shortPassword: problem('BAD_INPUT', `Choose a password of at least ${MIN_PASSWORD_LENGTH} characters.`),
  typedDifferently: problem('BAD_INPUT', (v: { what: string }) => `The two ${v.what}s are not the same.`),
  noVault: problem('BAD_INPUT', 'Choose at least one vault.'),
  noRest: problem('BAD_INPUT', 'Choose where the rest goes.'),
  noDate: problem('BAD_DATE', 'Choose the date that the coins are locked until.'),
  lockNotAccepted: problem('BAD_INPUT', 'Tick the box to say that you understand the lock.'),
};
