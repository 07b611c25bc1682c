import { problem } from '../common/errors';

export const problems = {
  walletDidNotStart: problem(
    'UNSUPPORTED',
    'Nestegg could not start in this browser. Reload the page, or try a newer browser.',
  ),
  notStored: problem(
    'FILE_ERROR',
    'The browser refused to store that. Its storage may be full or switched off.',
  ),
  notCopied: problem(
    'UNSUPPORTED',
    'The browser did not allow copying. Select the text and copy it yourself.',
  ),
};
