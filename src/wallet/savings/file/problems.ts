import { problem, warning } from '../../../common/errors';
import { t } from '../../../common/locale';
import { MAX_WALLET_BYTES } from './storage';

const waysOut = (): string =>
  t`It has not been changed. Use a backup, or restore from the recovery words into a new wallet.`;

export const fileProblems = {
  missing: problem(
    'NOT_FOUND',
    () => t`There is no wallet here yet. Make one, or restore one from its recovery words.`,
  ),
  exists: problem('FILE_ERROR', () => t`There is a wallet here already, and Nestegg never writes over one.`),
  notAWallet: problem(
    'WALLET_DAMAGED',
    () => t`This is not a Nestegg wallet, or its start is damaged. ${waysOut()}`,
  ),
  damaged: problem('WALLET_DAMAGED', () => t`The wallet is damaged. ${waysOut()}`),
  needsRepair: problem(
    'WALLET_DAMAGED',
    () =>
      t`The newest copy of the wallet is damaged or missing, so nothing can be saved. Repair the wallet to go on from the spare copy (in a terminal: nestegg wallet repair).`,
  ),
  newer: problem(
    'UNSUPPORTED',
    () =>
      t`A newer version of Nestegg wrote this wallet. It has not been changed. Update Nestegg to open it.`,
  ),
  tooLarge: problem('TOO_LARGE', () => t`A wallet holds at most ${MAX_WALLET_BYTES / 1e6} MB.`),
  paddedPassword: problem(
    'WRONG_PASSWORD',
    () =>
      t`That is not the password of this wallet. It starts or ends with a space, which counts as part of it.`,
  ),
  wrongPassword: problem('WRONG_PASSWORD', () => t`That is not the password of this wallet.`),
  passwordChanged: problem(
    'WRONG_PASSWORD',
    () => t`The wallet or its password was changed somewhere else. Unlock it again.`,
  ),
  emptyPassword: problem('BAD_INPUT', () => t`The password is empty.`),
  longPassword: problem(
    'TOO_LARGE',
    (v: { limit: number }) => t`A password has at most ${v.limit} characters.`,
  ),
  closed: problem('EXPIRED', () => t`The wallet has been locked. Unlock it to go on.`),
  busy: problem(
    'WALLET_BUSY',
    () => t`Another window or command is saving this wallet. Try again in a moment.`,
  ),
  unreadable: problem('FILE_ERROR', (v: { cause: string }) => t`The wallet cannot be read: ${v.cause}.`),
  unwritable: problem(
    'FILE_ERROR',
    (v: { cause: string }) => t`The wallet cannot be saved: ${v.cause}. What it held before is safe.`,
  ),
};

export const fileWarnings = {
  usingSpare: warning(
    'WALLET_DAMAGED',
    () =>
      t`The newest copy of the wallet is damaged or missing. This is the spare copy, which has every vault. Repair the wallet to save changes again (in a terminal: nestegg wallet repair).`,
  ),
};
