import { formatFeeRate, formatSats } from '../common/amounts';
import { countOf } from '../common/counts';
import { problem, warning } from '../common/errors';
import { formatDelay, type Delay } from '../common/kinds';
import { t } from '../common/locale';
import { formatDuration, formatLock, formatTime, isHeightLock } from '../common/locks';

interface LockedValues extends Record<string, unknown> {
  locktime: number;
  height: number;
  medianTimePast: number;
  secondsLeft: number;
}

function whyLocked({ locktime, height, medianTimePast, secondsLeft }: LockedValues): string {
  const position = isHeightLock(locktime)
    ? t`The chain is at ${formatLock(height)}.`
    : t`Only the blockchain's own clock counts. It runs about an hour behind, and reads ${formatTime(medianTimePast, 'UTC')}.`;
  return t`This vault is locked until ${formatLock(locktime, 'UTC')}. ${position} Try again in about ${formatDuration(secondsLeft)}.`;
}

export const problems = {
  stillLocked: problem('STILL_LOCKED', whyLocked),
  tooYoung: problem(
    'STILL_LOCKED',
    (v: { secondsLeft: number }) =>
      t`No coin here has sat unmoved for long enough. The first can be redeemed in about ${formatDuration(v.secondsLeft)}.`,
  ),
  needsCosigners: problem(
    'NEEDS_SIGNATURES',
    () => t`This certificate's key cannot redeem alone. Make a PSBT, and have the others sign it too.`,
  ),
  passphraseFirst: problem(
    'NO_KEY',
    () => t`This certificate’s key is under a passphrase. Enter the passphrase first, and then try again.`,
  ),
  noSuchWay: problem('BAD_INPUT', () => t`This vault has no such way to spend.`),
  noFunding: problem(
    'SOURCES_UNAVAILABLE',
    () =>
      t`No source can supply a funding transaction, and a signer needs them to check the amounts. A pruned node has none: add another source.`,
  ),
  empty: problem('NO_FUNDS', (v: { notes: string }) =>
    t`There are no coins to redeem: none were deposited, or they have been redeemed already. ${v.notes}`.trim(),
  ),
  onlyDust: problem(
    'NO_FUNDS',
    (v: { totalSats: bigint; feeRate: number }) =>
      t`The ${formatSats(v.totalSats)} here are too little to move at ${formatFeeRate(v.feeRate)} sat/vB. A lower fee rate may help.`,
  ),
  noFeeEstimate: problem<{ needs: 'feeRate' }>(
    'SOURCES_UNAVAILABLE',
    () => t`No source has a fee estimate. Give a fee rate in sat/vB yourself.`,
  ),
  feeRateTooHigh: problem(
    'FEE_TOO_HIGH',
    (v: { feeRate: number; limit: number }) =>
      t`A fee rate of ${formatFeeRate(v.feeRate)} sat/vB is over ${v.limit}, which is far more than is ever needed.`,
  ),
  feeShareTooHigh: problem(
    'FEE_TOO_HIGH',
    (v: { feeSats: bigint; amountSats: bigint }) =>
      t`The fee of ${formatSats(v.feeSats)} is over 10% of the ${formatSats(v.amountSats)} that would arrive.`,
  ),
  ownAddress: problem(
    'BAD_ADDRESS',
    () => t`That is this vault's own address. Give the address that the coins should go to.`,
  ),
  waitAgain: problem(
    'BAD_ADDRESS',
    () =>
      t`Coins paid back to this vault would be out of your reach for the whole waiting period again. Send them to a wallet of your own.`,
  ),
  mixedNetworks: problem('WRONG_NETWORK', () => t`Vaults on different networks cannot be redeemed together.`),
};

export const warnings = {
  dustLeft: warning(
    'DUST_LEFT',
    (v: { count: number; totalSats: bigint }) =>
      t`Left in the vault: ${countOf(v.count, 'deposit')} of ${formatSats(v.totalSats)} in all, too small to be worth the fee.`,
  ),
  youngCoinsLeft: warning(
    'COINS_STILL_LOCKED',
    (v: { count: number; totalSats: bigint; secondsLeft: number }) =>
      t`Left in the vault: ${countOf(v.count, 'deposit')} of ${formatSats(v.totalSats)} in all, not yet old enough. The next can be redeemed in about ${formatDuration(v.secondsLeft)}.`,
  ),
  rangeLimited: warning(
    'RANGE_LIMITED',
    (v: { count: number }) =>
      t`Only the first ${v.count} indexes of this descriptor were looked at. A wallet that was used a lot may hold coins further on: widen the range to find them.`,
  ),
  psbtLock: warning(
    'PSBT_LOCKTIME',
    (v: { locktime: number }) =>
      t`This transaction can be sent only after ${formatLock(v.locktime, 'UTC')}, which the vault does not require. Unless that has passed, ask whoever made it why.`,
  ),
  psbtDelay: warning(
    'PSBT_DELAY',
    (v: { delay: Delay }) =>
      t`This transaction can be sent only once its coins have sat unmoved for ${formatDelay(v.delay)}, which the vault does not require.`,
  ),
  amountIgnored: warning(
    'AMOUNT_IGNORED',
    () => t`The payment link asks for an amount. Nestegg sends the amount shown here instead.`,
  ),
  pendingCoins: warning(
    'PENDING_COINS',
    (v: { totalSats: bigint }) =>
      t`Deposits of ${formatSats(v.totalSats)} are not confirmed yet. Their redemption confirms only after they do.`,
  ),
  lowFeeRate: warning(
    'LOW_FEE_RATE',
    () => t`Many nodes do not pass on a transaction that pays under 1 sat/vB.`,
  ),
  partTrialSpend: warning(
    'NO_TRIAL_SPEND',
    () =>
      t`Nestegg cannot try a spend with a key that someone else holds. Before any coins are sent, have each of the others open their certificate with their key and confirm the address.`,
  ),
  noTrialSpend: warning(
    'NO_TRIAL_SPEND',
    () =>
      t`Without the secret key, Nestegg cannot try a spend. Before any coins are sent, have the key's owner open this certificate with their key and confirm the address.`,
  ),
};
