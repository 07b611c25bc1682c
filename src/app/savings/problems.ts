import { problem } from '../../common/errors';
import { t } from '../../common/locale';

export const MIN_PASSWORD_LENGTH = 8;

export const problems = {
  shortPassword: problem(
    'BAD_INPUT',
    () => t`Choose a password of at least ${MIN_PASSWORD_LENGTH} characters.`,
  ),
  passwordsDiffer: problem('BAD_INPUT', () => t`The two passwords are not the same.`),
  passphrasesDiffer: problem('BAD_INPUT', () => t`The two passphrases are not the same.`),
  noVault: problem('BAD_INPUT', () => t`Choose at least one vault.`),
  noRest: problem('BAD_INPUT', () => t`Choose where the rest goes.`),
  noDate: problem('BAD_DATE', () => t`Choose the date that the coins are locked until.`),
  lockNotAccepted: problem('BAD_INPUT', () => t`Tick the box to say that you understand the lock.`),
};
