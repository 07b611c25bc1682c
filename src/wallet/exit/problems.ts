import { formatAmount, formatFeeRate } from '../../common/amounts';
import { problem, warning } from '../../common/errors';
import { formatNumber, t } from '../../common/locale';
import { formatLock } from '../../common/locks';
import { NETWORKS, type NetworkId } from '../../common/networks';

const FAULTS = {
  unreadable: () => t`its transaction cannot be read`,
  txid: () => t`its transaction is not the one that it names`,
  order: () => t`it comes before a transaction that it spends from`,
  twice: () => t`it spends a coin that another step spends too`,
  noOutput: () => t`it spends an output that does not exist`,
  signature: () => t`a signature is missing or not valid`,
  overspends: () => t`it pays out more than it spends`,
  anchor: () => t`it is not a version 3 transaction with no fee and one empty anchor`,
  child: () => t`its fee child does not spend the anchor and the funding`,
  change: () => t`it sends fee money to another address than it came from`,
  sweep: () => t`it does not move one Ark coin to one address`,
  delay: () => t`its delay is not the one that it states`,
  value: () => t`its coin is not of the amount that the package states`,
};

export type StepFault = keyof typeof FAULTS;

export const problems = {
  notAPackage: problem(
    'BAD_INPUT',
    () => t`That is not an exit package: the JSON file that Arkade’s SDK exports for a unilateral exit.`,
  ),
  damaged: problem('BAD_INPUT', () => t`That exit package is damaged or cut short. Use another copy of it.`),
  badField: problem(
    'BAD_INPUT',
    (v: { field: string }) => t`That exit package is damaged: “${v.field}” is missing or not valid.`,
  ),
  newer: problem(
    'UNSUPPORTED',
    (v: { what: string }) =>
      t`That exit package has ${v.what}, which Nestegg does not know. Run it with the program that made it, or export it with version 0.4.56 of Arkade’s SDK.`,
  ),
  tooManySteps: problem(
    'TOO_LARGE',
    (v: { limit: number }) =>
      t`That exit package has over ${formatNumber(v.limit)} steps or ${formatNumber(4 * v.limit)} inputs. Export fewer coins at a time.`,
  ),
  noSweep: problem(
    'NO_FUNDS',
    () => t`That exit package sweeps no coin, so running it would only cost fees.`,
  ),
  badStep: problem(
    'BAD_INPUT',
    (v: { step: number; fault: StepFault }) =>
      t`Step ${v.step} of that exit package fails a check: ${FAULTS[v.fault]()}. Do not run it. Export the package again.`,
  ),
  otherPayee: problem(
    'BAD_INPUT',
    (v: { stated: string; actual: string }) =>
      t`That exit package says that it pays ${v.stated}, but a sweep in it pays ${v.actual}. Do not run it.`,
  ),
  otherTotal: problem(
    'BAD_INPUT',
    () => t`That exit package promises another amount than its sweeps pay. Do not run it.`,
  ),
  notExpectedPayee: problem(
    'BAD_ADDRESS',
    (v: { destination: string }) =>
      t`That exit package pays ${v.destination}. Its sweeps are already signed, so to pay another address or a vault, export it again with that as its sweep address.`,
  ),
  wrongNetwork: problem(
    'WRONG_NETWORK',
    (v: { network: NetworkId }) => t`That exit package is not for ${NETWORKS[v.network].label}.`,
  ),
  needsFeeVault: problem(
    'NO_FUNDS',
    () =>
      t`This package is in “graph” mode: it has no fee children, so something else must pay its fees. Unlock or make a wallet, and Nestegg adds a vault for them. Or export the package again in “funded” mode.`,
  ),
  badFeeVault: problem(
    'NO_KEY',
    () => t`The vault that pays the fees must be on the same network, have its key, and be unlocked already.`,
  ),
  noSuchExit: problem('EXPIRED', () => t`That exit is not open. Open its file again, or unlock its wallet.`),
};

export const warnings = {
  networkAssumed: warning(
    'NETWORK_ASSUMED',
    (v: { network: NetworkId }) =>
      t`The package only says “testnet”, which was taken as ${NETWORKS[v.network].label}. If it is for another test network, choose that one and open it again.`,
  ),
  leftOut: warning(
    'EXIT_LEAVES_COINS',
    (v: { count: number }) => t`Coins that the package leaves in Ark, with no sweep: ${v.count}.`,
  ),
  needless: warning(
    'EXIT_NEEDLESS_STEPS',
    (v: { count: number }) => t`Steps that lead to no sweep, and will not be sent: ${v.count}.`,
  ),
  unchecked: warning(
    'EXIT_PARTLY_CHECKED',
    () =>
      t`No source has the transaction that this exit starts from, so its amount, its first signatures and the funding’s fee are unchecked. The network refuses them if they are wrong. That is normal with a node that has no index. With other sources, check that you chose the right network.`,
  ),
  highFee: warning('EXIT_HIGH_FEE', () => t`The fees come to over 10% of the amount.`),
  lowRate: warning(
    'EXIT_LOW_FEE',
    (v: { feeRate: number; wanted: number }) =>
      t`This exit pays ${formatFeeRate(v.feeRate)} sat/vB, and even slow payments now pay ${formatFeeRate(v.wanted)}. Its steps may wait until fees fall. If you can, export it again at a higher rate.`,
  ),
  lowVaultRate: warning(
    'EXIT_LOW_FEE',
    (v: { feeRate: number; wanted: number }) =>
      t`This exit pays ${formatFeeRate(v.feeRate)} sat/vB, and even slow payments now pay ${formatFeeRate(v.wanted)}. To pay today’s rate, stop the exit and go on with it at once.`,
  ),
  expiresSoon: warning(
    'EXIT_EXPIRES_SOON',
    (v: { validUntil: number }) =>
      t`These coins expire soon, at ${formatLock(v.validUntil)}. Every level must be confirmed before then, one block each, or the Ark server can take them.`,
  ),
  expired: warning(
    'EXIT_EXPIRED',
    (v: { validUntil: number }) =>
      t`These coins expired at ${formatLock(v.validUntil)}. The Ark server can take them at any moment, and may have done so. If it has not, the exit can still succeed.`,
  ),
  noExpiry: warning(
    'EXIT_EXPIRY_UNKNOWN',
    () =>
      t`The package does not say when its coins expire. Ark coins last a few weeks, so do not put it off.`,
  ),
  coinGone: warning(
    'EXIT_COIN_GONE',
    () =>
      t`A coin that the next step spends is gone, or the sources have not seen it. It may have been spent since the package was made, or taken by the Ark server after it expired. Check the destination’s balance, and your Ark wallet. A new export may help.`,
  ),
  feeRefused: warning(
    'EXIT_FEE_REFUSED',
    () =>
      t`The network is turning away fees as low as this exit’s. It can go on once fees fall, or at a higher rate from a new export.`,
  ),
  notSent: warning(
    'EXIT_NOT_SENT',
    (v: { reason: string }) => t`A step of the exit was not sent. ${v.reason}`,
  ),
  feesLacking: warning(
    'EXIT_NEEDS_FEES',
    (v: { address: string; lacksSats: bigint; network: NetworkId }) =>
      t`The exit needs fees to go on. Send at least ${formatAmount(v.lacksSats, v.network)} to ${v.address}, in one payment. What is left over can be redeemed from that vault.`,
  ),
  notAdvanced: warning(
    'EXIT_NOT_CHECKED',
    (v: { reason: string }) => t`An exit from Ark could not be checked. ${v.reason}`,
  ),
};
