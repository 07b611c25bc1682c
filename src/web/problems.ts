import { problem } from '../common/errors';
import { t } from '../common/locale';

export const problems = {
  walletDidNotStart: problem(
    'UNSUPPORTED',
    () => t`Nestegg could not start in this browser. Reload the page, or try a newer browser.`,
  ),
  notStored: problem(
    'FILE_ERROR',
    () => t`The browser refused to store that. Its storage may be full or switched off.`,
  ),
  notCopied: problem(
    'UNSUPPORTED',
    () => t`The browser did not allow copying. Select the text and copy it yourself.`,
  ),
};
