import { formatAmountToSign, formatFeeRate, formatSats } from '../../common/amounts';
import { problem, warning } from '../../common/errors';
import { t } from '../../common/locale';
import type { NetworkId } from '../../common/networks';

export const problems = {
  noSuchRedemption: problem('NOT_FOUND', () => t`That transaction is not in this wallet.`),
  changedSinceReview: problem(
    'WALLET_BUSY',
    (v: { caution: string }) =>
      t`Nothing was sent, because the wallet has changed since this review. ${v.caution} Review the payment again.`,
  ),
  noReplacementOnCash: problem(
    'UNSUPPORTED',
    () => t`A Bitcoin Cash transaction cannot be replaced. It normally confirms in the next block.`,
  ),
  raisesOwnFee: problem(
    'UNSUPPORTED',
    () =>
      t`That transaction ends a Lightning swap. Nestegg raises its fee by itself, with each block that it misses.`,
  ),
  cannotStopSwap: problem(
    'UNSUPPORTED',
    () => t`That transaction brings back the coins of a Lightning swap, so it cannot be stopped.`,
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
  stoppedWentOut: warning(
    'PAID_BEFORE',
    (v: { amountSats: bigint; network: NetworkId; destination: string }) =>
      t`Your stopped payment of ${formatAmountToSign(v.amountSats, v.network)} to ${v.destination} has gone out all the same. This one is paid from its rest, and does not replace it.`,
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
  replacesPayment: warning(
    'REPLACES_PAYMENT',
    (v: { amountSats: bigint; network: NetworkId; destination: string }) =>
      t`This uses the coins of your payment of ${formatAmountToSign(v.amountSats, v.network)} to ${v.destination}, which is not confirmed. That payment would be cancelled, and need making again.`,
  ),
  paysForAncestors: warning(
    'PAYS_FOR_EARLIER',
    (v: { extraSats: bigint }) =>
      t`It can only confirm together with an earlier transaction that pays less. The fee includes ${formatSats(v.extraSats)} to bring that one up to the same rate.`,
  ),
  unpricedAncestor: warning(
    'EARLIER_FEE_UNKNOWN',
    () =>
      t`It can only confirm together with an earlier transaction, whose fee the sources cannot show. If that fee is low, it will be slower than this rate suggests.`,
  ),
  notSpedUp: warning(
    'NOT_ALL_SPED_UP',
    (v: { txid: string }) =>
      t`The waiting transaction ${v.txid} is not sped up: these keys alone cannot replace it, or doing so would undo a later payment.`,
  ),
  speedUpSeparately: warning(
    'NOT_ALL_SPED_UP',
    (v: { txid: string }) =>
      t`The waiting transaction ${v.txid} pays another address, and is not sped up. Speed up again after this one.`,
  ),
};
