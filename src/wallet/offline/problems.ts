import { formatSats } from '../../common/amounts';
import { countOf } from '../../common/counts';
import { problem, warning } from '../../common/errors';
import { formatDelay, type Delay } from '../../common/kinds';
import { t } from '../../common/locale';
import { formatLock } from '../../common/locks';

const badInput = (sentence: () => string): ReturnType<typeof problem<undefined>> =>
  problem('BAD_INPUT', sentence);

export const problems = {
  noTransaction: badInput(
    () =>
      t`There is no raw transaction or deposit receipt in that. A raw transaction is a long run of digits and the letters a to f, which a block explorer calls “hex” or “raw”.`,
  ),
  onlyAnId: badInput(
    () =>
      t`That names a transaction, but does not hold it. Look it up in a block explorer, and take what it calls “hex” or “raw”.`,
  ),
  psbt: badInput(() => t`That is a PSBT. Give the deposit’s raw transaction, or a deposit receipt.`),
  document: badInput(
    () => t`That is a document, an archive or a picture. Copy the raw transaction’s text out of it.`,
  ),
  damaged: badInput(() => t`A transaction in that is cut short or damaged. Copy it again, to its very end.`),
  damagedReceipt: badInput(
    () => t`That deposit receipt is damaged. Use another copy, or the deposits’ raw transactions.`,
  ),
  newerReceipt: problem(
    'UNSUPPORTED',
    () => t`A newer Nestegg made that deposit receipt. Use one, or give the deposits’ raw transactions.`,
  ),
  tooLarge: problem(
    'TOO_LARGE',
    (v: { megabytes: number }) => t`Nestegg takes at most ${v.megabytes} MB of deposits in one file.`,
  ),
  otherNetwork: problem(
    'WRONG_NETWORK',
    (v: { receipt: string; vault: string }) =>
      t`That deposit receipt is for ${v.receipt}, and this vault is on ${v.vault}.`,
  ),
  rivals: problem(
    'BAD_INPUT',
    (v: { first: string; second: string }) =>
      t`The transactions ${v.first} and ${v.second} spend the same coin, so one of them replaced the other. Give only the one that was confirmed.`,
  ),
  noCoins: problem('NO_FUNDS', (v: { notes: string }) =>
    t`These transactions leave nothing in this vault to redeem. ${v.notes}`.trim(),
  ),
  nothingToRecord: problem('NO_FUNDS', (v: { notes: string }) =>
    t`A receipt records confirmed deposits, and this vault has none. ${v.notes}`.trim(),
  ),
  noRawTransaction: problem(
    'SOURCES_UNAVAILABLE',
    () =>
      t`No source can supply every deposit’s transaction, so the receipt would be incomplete. A pruned node has none: add another source.`,
  ),
};

export const warnings = {
  unchecked: warning(
    'NOT_CHECKED',
    () =>
      t`Nothing has checked whether these coins are still unspent, or whether the lock has passed. If the network refuses the transaction for either reason, nothing is lost.`,
  ),
  lockAhead: warning(
    'LOCK_AHEAD',
    (v: { locktime: number }) =>
      t`The network takes this transaction only after ${formatLock(v.locktime, 'UTC')}. By this computer’s clock, that is still to come.`,
  ),
  mustAge: warning(
    'COINS_MUST_AGE',
    (v: { delay: Delay }) =>
      t`The network takes this transaction only once every deposit in it has been confirmed for ${formatDelay(v.delay)}. Leave out any that are younger.`,
  ),
  unrelated: warning(
    'NOT_A_DEPOSIT',
    (v: { count: number; txid: string }) =>
      t`Not used, as nothing is paid to this vault there: ${countOf(v.count, 'transaction')}, starting with ${v.txid}.`,
  ),
  spent: warning(
    'DEPOSITS_SPENT',
    (v: { count: number; totalSats: bigint }) =>
      t`Left out, as what you gave shows them spent: ${countOf(v.count, 'deposit')} of ${formatSats(v.totalSats)} in all.`,
  ),
  pendingLeftOut: warning(
    'PENDING_COINS',
    (v: { totalSats: bigint }) =>
      t`Deposits of ${formatSats(v.totalSats)} are not confirmed yet. Save a new receipt once they are.`,
  ),
};
