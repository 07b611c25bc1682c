import { problem, warning } from '../../../common/errors';
import { MAX_WALLET_BYTES } from './storage';

const WAYS_OUT =
  'It has not been changed. Use a backup, or restore from the recovery words into a new wallet.';

export const fileProblems = {
  missing: problem(
    'NOT_FOUND',
    'There is no wallet here yet. Make one, or restore one from its recovery words.',
  ),
  exists: problem('FILE_ERROR', 'There is a wallet here already, and Nestegg never writes over one.'),
  notAWallet: problem('WALLET_DAMAGED', `This is not a Nestegg wallet, or its start is damaged. ${WAYS_OUT}`),
  damaged: problem('WALLET_DAMAGED', `The wallet is damaged. ${WAYS_OUT}`),
  needsRepair: problem(
    'WALLET_DAMAGED',
    'The newest copy of the wallet is damaged or missing, so nothing can be saved. Repair the wallet to go on from the spare copy (in a terminal: nestegg wallet repair).',
  ),
  newer: problem(
    'UNSUPPORTED',
    'A newer version of Nestegg wrote this wallet. It has not been changed. Update Nestegg to open it.',
  ),
  tooLarge: problem('TOO_LARGE', `A wallet holds at most ${MAX_WALLET_BYTES / 1e6} MB.`),
  wrongPassword: problem('WRONG_PASSWORD', 'That is not the password of this wallet.'),
  passwordChanged: problem(
    'WRONG_PASSWORD',
    'The wallet or its password was changed somewhere else. Unlock it again.',
  ),
  emptyPassword: problem('BAD_INPUT', 'The password is empty.'),
  longPassword: problem(
    'TOO_LARGE',
    (v: { limit: number }) => `A password has at most ${v.limit} characters.`,
  ),
  closed: problem('EXPIRED', 'The wallet has been locked. Unlock it to go on.'),
  busy: problem('WALLET_BUSY', 'Another window or command is saving this wallet. Try again in a moment.'),
  unreadable: problem('FILE_ERROR', (v: { cause: string }) => `The wallet cannot be read: ${v.cause}.`),
  unwritable: problem(
    'FILE_ERROR',
    (v: { cause: string }) => `The wallet cannot be saved: ${v.cause}. What it held before is safe.`,
  ),
};

export const fileWarnings = {
  usingSpare: warning(
    'WALLET_DAMAGED',
    'The newest copy of the wallet is damaged or missing. This is the spare copy, which has every vault. Repair the wallet to save changes again (in a terminal: nestegg wallet repair).',
  ),
};
