import { countOf } from '../../common/counts';
import { problem, warning } from '../../common/errors';
import { t } from '../../common/locale';
import { formatLock } from '../../common/locks';
import { NETWORKS, type NetworkId } from '../../common/networks';

interface ExistingVault extends Record<string, unknown> {
  vaultId: string;
  address: string;
  network: NetworkId;
  locktime: number;
}

export const problems = {
  vaultExists: problem(
    'VAULT_EXISTS',
    ({ address, network, locktime }: ExistingVault) =>
      t`The wallet's key for ${formatLock(locktime, 'UTC')} is in use by the vault ${address} on ${NETWORKS[network].label}. Add to that vault, pick another day, or make a vault with a stand-alone key.`,
  ),
  noSuchVault: problem('NOT_FOUND', () => t`That vault is not in this wallet.`),
  wordsNotConfirmed: problem(
    'BAD_INPUT',
    () => t`Confirm that the recovery words are written down before making a vault.`,
  ),
  wrongAnswer: problem(
    'BAD_INPUT',
    (v: { position: number }) => t`That is not word ${v.position}. Check what you wrote down.`,
  ),
  practice: problem(
    'UNSUPPORTED',
    () => t`Practice vaults last only until Nestegg closes, so a wallet cannot keep them.`,
  ),
  secondKey: problem(
    'UNSUPPORTED',
    () =>
      t`The wallet already has a key of this vault, and cannot keep two when one is under a passphrase. Keep this certificate itself.`,
  ),
  longLabel: problem('TOO_LARGE', (v: { limit: number }) => t`A name has at most ${v.limit} characters.`),
  badGoal: problem('BAD_AMOUNT', () => t`A goal is more than nothing, and at most 21 million coins.`),
  ladderLength: problem('BAD_INPUT', (v: { limit: number }) => t`A ladder has from 2 to ${v.limit} vaults.`),
  ladderStart: problem('BAD_DATE', () => t`A ladder starts on a date, without a time of day.`),
  labelsTooLarge: problem(
    'TOO_LARGE',
    (v: { megabytes: number }) => t`A file of labels is at most ${v.megabytes} MB.`,
  ),
  notLabels: problem(
    'BAD_INPUT',
    () => t`This is not a file of labels (BIP 329), which has one JSON record on each line.`,
  ),
  otherWords: problem(
    'KEY_MISMATCH',
    () => t`This wallet has other recovery words, or another passphrase. Restore these into a new wallet.`,
  ),
  ranged: problem(
    'UNSUPPORTED',
    () =>
      t`This descriptor stands for a whole range of addresses, which a Nestegg wallet does not follow. It can still be checked and redeemed without the wallet.`,
  ),
};

export const warnings = {
  notCovered: warning(
    'NOT_COVERED_BY_WORDS',
    () =>
      t`The recovery words do not bring this vault back. Keep its certificate, or make a backup of the wallet.`,
  ),
  outsideRange: warning(
    'OUTSIDE_USUAL_RESTORE',
    (v: { year: number }) =>
      t`A restore from the words finds this vault only when told to look at ${v.year}.`,
  ),
  otherWallet: warning(
    'NOT_COVERED_BY_WORDS',
    () =>
      t`The backup is of a wallet with other recovery words. This wallet's words do not bring its vaults back.`,
  ),
  keyLeftOut: warning(
    'KEY_LEFT_OUT',
    (v: { address: string }) =>
      t`The backup has another key of the vault at ${v.address}, and a wallet cannot keep two when one is under a passphrase. Keep the backup.`,
  ),
  notChecked: warning(
    'NOT_CHECKED',
    (v: { count: number; network: NetworkId; reason: string }) =>
      t`${countOf(v.count, 'vault')} on ${NETWORKS[v.network].label} could not be checked. ${v.reason}`,
  ),
};
