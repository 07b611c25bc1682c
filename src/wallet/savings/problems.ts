import { formatAmountToSign, formatFeeRate, formatSats } from '../../common/amounts';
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
  noSuchRedemption: problem('NOT_FOUND', () => t`That transaction is not in this wallet.`),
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
  noReplacementOnCash: problem(
    'UNSUPPORTED',
    () => t`A Bitcoin Cash transaction cannot be replaced. It normally confirms in the next block.`,
  ),
  hasLaterPayment: problem(
    'UNSUPPORTED',
    () =>
      t`A later payment spends the rest of this one, and would be undone. Speed up the later payment instead: they are confirmed together.`,
  ),
  nothingToSpeedUp: problem(
    'NOT_FOUND',
    () =>
      t`No transaction from this vault is waiting. It has either confirmed, or been dropped so that you can redeem again.`,
  ),
  signedByOthers: problem(
    'NOT_FOUND',
    () =>
      t`A transaction from this vault is waiting, but this certificate's keys alone did not sign it, so they will not sign it now.`,
  ),
  rangedSpeedUp: problem(
    'UNSUPPORTED',
    () =>
      t`This descriptor stands for a whole range of addresses. Speed its transaction up with the wallet that it came from.`,
  ),
  ranged: problem(
    'UNSUPPORTED',
    () =>
      t`This descriptor stands for a whole range of addresses, which a Nestegg wallet does not follow. It can still be checked and redeemed without the wallet.`,
  ),
  foreignCoins: problem(
    'UNSUPPORTED',
    () =>
      t`The waiting transaction also spends coins from elsewhere, or pays something other than an address. Speed it up with the wallet that made it.`,
  ),
  bumpTooSmall: problem(
    'BAD_FEE_RATE',
    (v: { minimumFeeRate: number }) =>
      t`To replace the waiting transaction, pay at least ${formatFeeRate(v.minimumFeeRate)} sat/vB.`,
  ),
  bumpTooLarge: problem(
    'FEE_TOO_HIGH',
    (v: { feeSats: bigint }) => t`A fee of ${formatSats(v.feeSats)} would leave too little to send.`,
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
  paidBefore: warning(
    'PAID_BEFORE',
    (v: { amountSats: bigint; network: NetworkId }) =>
      t`This address already has a payment of ${formatAmountToSign(v.amountSats, v.network)} from this wallet, made lately or still on its way. Sending this one pays it a second time.`,
  ),
  perhapsPaidBefore: warning(
    'PAID_BEFORE',
    (v: { amountSats: bigint; network: NetworkId }) =>
      t`An earlier payment of ${formatAmountToSign(v.amountSats, v.network)} to this address may have gone out. This one would not replace it, so check with the receiver first.`,
  ),
  undoesPayment: warning(
    'UNDOES_PAYMENT',
    () =>
      t`This replaces a payment whose rest a later payment spends. The later one would be undone, and need making again.`,
  ),
  paysUncovered: warning(
    'NOT_COVERED_BY_WORDS',
    (v: { address: string }) =>
      t`The recovery words do not bring back the vault at ${v.address}. Save a backup, or its certificate, before you send coins to it.`,
  ),
};
