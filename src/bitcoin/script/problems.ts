import { problem } from '../../common/errors';
import { t } from '../../common/locale';

export const walkProblems = {
  unknownOpcode: problem(
    'UNSUPPORTED',
    (v: { opcode: string }) =>
      t`The script has the opcode ${v.opcode}, which Nestegg does not know. If it was typed, check it for a slip.`,
  ),
  cannotFollow: problem(
    'UNSUPPORTED',
    (v: { opcode: string }) =>
      t`The script uses ${v.opcode} in a way that Nestegg cannot follow, so it cannot tell who can spend it.`,
  ),
  taprootLeaf: problem(
    'UNSUPPORTED',
    () =>
      t`The script has a 32-byte key, as one part of a Taproot address has. Bring the whole descriptor, which starts with tr(.`,
  ),
  wrapperAlone: problem(
    'BAD_CERTIFICATE',
    () => t`That script only wraps a SegWit address. Bring the witness script, which holds the keys.`,
  ),
  tooLong: problem(
    'TOO_LARGE',
    (v: { limit: number }) =>
      t`The script is over ${v.limit} bytes, which is more than nodes relay for its type of address.`,
  ),
  tooManyBranches: problem(
    'TOO_LARGE',
    () => t`The script has more branches than Nestegg follows. It handles up to 1,000 ways to spend.`,
  ),
  needsMoreThanKeys: problem(
    'UNSUPPORTED',
    () =>
      t`Every way to spend this script needs a hidden value (a hash’s preimage) or a key that it does not name, so Nestegg cannot redeem it.`,
  ),
  keyNeedsMore: problem(
    'UNSUPPORTED',
    () =>
      t`This key can spend only with a hidden value (a hash’s preimage) or a miner’s help, so Nestegg cannot redeem with it.`,
  ),
  mixedLocks: problem(
    'UNSPENDABLE_SCRIPT',
    () =>
      t`This script asks for a lock in blocks and one in time at once, so nothing can ever spend it. Do not send coins to it.`,
  ),
  neverSucceeds: problem(
    'UNSPENDABLE_SCRIPT',
    () =>
      t`Every branch of this script fails, so nothing can ever spend it. If it was typed, check it for a slip. Do not send coins to it.`,
  ),
  notRelayed: problem(
    'UNSPENDABLE_SCRIPT',
    (v: { rule: string }) =>
      t`Nodes refuse every spend of this script (${v.rule}). If it was typed, check it for a slip. Do not send coins to it.`,
  ),
  keyHasNoWay: problem(
    'KEY_MISMATCH',
    () => t`The secret key is named in this script, but no spend that nodes accept uses it.`,
  ),
};
