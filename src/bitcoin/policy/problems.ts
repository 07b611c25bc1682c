import { problem } from '../../common/errors';
import { t } from '../../common/locale';

export const policyProblems = {
  longExport: problem(
    'TOO_LARGE',
    () => t`That is too long to be a key, or a hardware wallet’s export of one.`,
  ),
  unknownExport: problem(
    'BAD_KEY',
    () =>
      t`That JSON is not a whole Coldcard export with a SegWit xpub. Export it again, or give the key as text, like [d34db33f/48h/0h/0h/2h]xpub…`,
  ),
  notAnXpub: problem(
    'BAD_KEY',
    () =>
      t`A hardware wallet’s key is an xpub with its origin in front, like [d34db33f/48h/0h/0h/2h]xpub… A plain public key rules a device out.`,
  ),
  wrongOrigin: problem(
    'BAD_KEY',
    () =>
      t`The path in brackets is not this xpub’s own, so the device would not find its key. Export the key again, and copy all of it.`,
  ),
  twoKeys: problem('BAD_KEY', () => t`Give either a public key or a hardware wallet’s key, not both.`),
  segwitOnly: problem('UNSUPPORTED', () => t`A vault for a hardware wallet must be of the SegWit kind.`),
  past2038: problem(
    'BAD_DATE',
    () => t`A hardware wallet cannot hold a date from 19 January 2038 on. Lock until a block height instead.`,
  ),
  noPolicy: problem('UNSUPPORTED', (v: { reason: string }) => v.reason),
};
