import { problem } from '../../common/errors';
import { t } from '../../common/locale';

/** The most that BBQr can count. At four a second, that is over five minutes of holding a camera still. */
export const MAX_PARTS = 1295;
/** Of a whole message, once inflated. */
export const MAX_MESSAGE_BYTES = 1_000_000;

export const airProblems = {
  damaged: problem('BAD_INPUT', () => t`That code is damaged. Have the device show it again.`),
  damagedLine: problem(
    'BAD_INPUT',
    (v: { line: number }) =>
      t`Line ${v.line} is not a whole part of a UR or BBQr code. Put each part on one line.`,
  ),
  mixed: problem(
    'BAD_INPUT',
    (v: { line: number }) =>
      t`Line ${v.line} is part of another code than the lines before it. Give one code at a time.`,
  ),
  incomplete: problem(
    'BAD_INPUT',
    (v: { have: number; count: number }) =>
      t`Parts of the code are missing: there are ${v.have} of ${v.count}.`,
  ),
  tooLarge: problem(
    'TOO_LARGE',
    () => t`That is too large for QR codes, which Nestegg limits to 1,295 parts and 1 MB. Use a PSBT file.`,
  ),
  notPsbt: problem('BAD_PSBT', () => t`That code does not hold a PSBT or a signed transaction.`),
  notKey: problem('BAD_KEY', () => t`That code does not hold an extended public key for Bitcoin.`),
  severalKeys: problem(
    'BAD_KEY',
    () => t`That code describes a wallet with several keys. Have the device show its own public key.`,
  ),
  secret: problem(
    'BAD_KEY',
    () => t`That code holds a secret, which should never leave the device. Have it show its public key.`,
  ),
};
