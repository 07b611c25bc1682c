/** Says when a password could be guessed by someone who has the wallet file, or the paper. */
import { warning, type Warning } from './errors';
import { t } from './locale';

/** zxcvbn's best score: over ten billion guesses. A thief can guess for as many years as the coins are locked. */
const STRONG_SCORE = 4;
/** The estimate slows quickly with length. */
const JUDGED_LENGTH = 48;

const weak = {
  password: warning(
    'WEAK_PASSWORD',
    () =>
      t`This password is easy to guess for someone who gets the wallet file. Several unrelated words are safer.`,
  ),
  passphrase: warning(
    'WEAK_PASSWORD',
    () =>
      t`This passphrase is easy to guess for someone who gets the paper. Several unrelated words are safer.`,
  ),
};

export type SecretKind = keyof typeof weak;

export async function weaknessOf(secret: string, kind: SecretKind): Promise<Warning[]> {
  const { estimator } = await import('./password-estimator');
  const { score } = estimator.check(secret.slice(0, JUDGED_LENGTH));
  return score < STRONG_SCORE ? [weak[kind]()] : [];
}
