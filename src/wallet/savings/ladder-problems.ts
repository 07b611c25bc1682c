import { formatFeeRate, formatSats } from '../../common/amounts';
import { countOf } from '../../common/counts';
import { problem, warning } from '../../common/errors';
import { t } from '../../common/locale';

export const problems = {
  noSuchLadder: problem('NOT_FOUND', () => t`No ladder in this wallet has that funding address.`),
  unknownRungs: problem(
    'NOT_FOUND',
    () =>
      t`This is a funding address, but the wallet does not know its ladder's dates: recovery words do not hold them. Make the ladder again with the same dates, or redeem the money to any address or vault.`,
  ),
  noFundingAddress: problem('NOT_FOUND', () => t`This ladder has no funding address yet.`),
  ambiguous: problem(
    'BAD_INPUT',
    (v: { ids: readonly string[] }) =>
      t`Ladders that were made on different computers have this same funding address. Name the one that the money is for by its id: ${v.ids.join(', ')}.`,
  ),
  noSlotLeft: problem(
    'TOO_LARGE',
    () => t`The wallet has 256 ladders already, and no funding address left for another.`,
  ),
  notFromWords: problem(
    'KEY_MISMATCH',
    () =>
      t`This ladder came from a wallet with other recovery words, so this wallet does not pay into it. Its money can still be redeemed.`,
  ),
  nothingToShare: problem('NO_FUNDS', (v: { notes: string }) =>
    t`There is nothing to share: no money has reached the funding address, or it has been shared out already. ${v.notes}`.trim(),
  ),
  sharesTooSmall: problem(
    'NO_FUNDS',
    (v: { totalSats: bigint; minimumSats: bigint; count: number; feeRate: number }) =>
      t`${formatSats(v.totalSats)} is too little to share among ${countOf(v.count, 'vault')}: at ${formatFeeRate(v.feeRate)} sat/vB that takes at least ${formatSats(v.minimumSats)}.`,
  ),
  listTooSmall: problem(
    'BAD_AMOUNT',
    (v: { minimumSats: bigint; count: number }) =>
      t`To pay ${countOf(v.count, 'vault')}, the total must be at least ${formatSats(v.minimumSats)}.`,
  ),
  listTooLarge: problem('BAD_AMOUNT', () => t`The total is at most 21 million coins.`),
  sparrowIsBitcoin: problem('UNSUPPORTED', () => t`Sparrow does not send Bitcoin Cash.`),
  sparrowUnit: problem('BAD_INPUT', () => t`Sparrow reads amounts in BTC or in sats only.`),
};

export const warnings = {
  notLocked: warning(
    'NOT_LOCKED',
    () => t`Money at a ladder's funding address is not locked until it is shared out among the vaults.`,
  ),
  usedBefore: warning(
    'FUNDING_USED_BEFORE',
    () =>
      t`This funding address was in use before, or is also in use elsewhere. If its money was paid in for a ladder with other dates, do not share it among these.`,
  ),
  someUnlocked: warning(
    'RUNGS_UNLOCKED',
    (v: { count: number }) =>
      t`Left out, because the date has passed and a share would not be locked: ${countOf(v.count, 'vault')}.`,
  ),
  allUnlocked: warning(
    'RUNGS_UNLOCKED',
    () => t`Every date of this ladder has passed, so none of this money will be locked.`,
  ),
  pending: warning(
    'PENDING_COINS',
    (v: { totalSats: bigint }) =>
      t`Deposits of ${formatSats(v.totalSats)} are not confirmed yet. If their sender replaces one, nothing is lost, but the money must be shared out again.`,
  ),
  dustLeft: warning(
    'DUST_LEFT',
    (v: { count: number; totalSats: bigint }) =>
      t`Left at the funding address: ${countOf(v.count, 'deposit')} totalling ${formatSats(v.totalSats)}, too small to be worth the fee.`,
  ),
  leftForLater: warning(
    'COINS_LEFT',
    (v: { count: number; totalSats: bigint }) =>
      t`Left for another time, and not locked: ${countOf(v.count, 'deposit')} totalling ${formatSats(v.totalSats)}, which one transaction cannot hold, or which only one source has seen.`,
  ),
  checkUnit: warning(
    'CHECK_UNIT',
    (v: { unit: string; totalSats: bigint }) =>
      t`The amounts are in ${v.unit}, and the other wallet reads them in whichever unit it is set to. Before you send, check that its total is ${formatSats(v.totalSats)}.`,
  ),
};
