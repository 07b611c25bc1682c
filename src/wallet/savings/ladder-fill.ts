/** Shares what is at a ladder's funding address among its vaults, in one transaction for the user to review. */
import type { Address } from '../../bitcoin/addresses';
import { coinOf } from '../../bitcoin/keys/derivation';
import { isUnlocked } from '../../bitcoin/locks/locks';
import { largestFirst, totalSats } from '../../bitcoin/spend/drafts';
import { inputFor } from '../../bitcoin/spend/inputs';
import { draftSharing } from '../../bitcoin/spend/shares';
import { dustLimitSats, feeFor, inputWeight } from '../../bitcoin/spend/sizes';
import { distinctWarnings, type Warning } from '../../common/errors';
import { t } from '../../common/locale';
import { pacer, type Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import { scoped } from '../../explorer/pool/waiting';
import { warnings as redeemWarnings } from '../problems';
import { checkRate, refuseHighFeeShare } from '../redeem/fee-guards';
import { findHoldings, type VaultCoin } from '../redeem/holdings';
import {
  chooseFeeRate,
  MAX_PENDING_PER_TRANSACTION,
  type RedemptionRequest,
} from '../redeem/prepare-redemption';
import { Redemption } from '../redeem/redemption';
import type { Wallet } from './file/wallet';
import { usedBeforeWarnings } from './ladder-funding';
import type { LadderGroup } from './ladder-groups';
import { problems, warnings } from './ladder-problems';
import { keychainOf, kindsOn, vaultWithAllKeys } from './records';

export type FillRequest = Pick<RedemptionRequest, 'feeRate' | 'allowHighFee'>;

export type Rung = Address & { readonly lockedUntil: number };

/** With 260 outputs, this many come to 87,000 bytes of the 100,000 that nodes relay. */
const MAX_COINS = 500;

export async function prepareFill(
  wallet: Wallet,
  ladder: LadderGroup,
  request: FillRequest,
  explorer: Explorer,
  task: Task = {},
): Promise<Redemption> {
  const { network, funding } = ladder;
  if (!funding) throw problems.noFundingAddress();
  if (typeof request.feeRate === 'number') checkRate(request.feeRate, request);
  const rungs = await ownRungs(wallet, ladder, task);
  const { tip, report, feeRate } = await scoped({ parents: [task.signal] }, async (signal) => {
    const rate = chooseFeeRate(request, explorer, { signal });
    // An empty address matters more than a missing estimate, and leaves this unread.
    rate.catch(() => undefined);
    const [tip, report] = await Promise.all([
      explorer.tip({ signal }),
      findHoldings([vaultWithAllKeys(funding)], explorer, { ...task, signal }),
    ]);
    if (report.coins.length === 0)
      throw problems.nothingToShare({ notes: report.warnings.map(({ message }) => message).join(' ') });
    return { tip, report, feeRate: await rate };
  });

  const { payees, notes } = payeesAmong(rungs, ({ lockedUntil }) => isUnlocked(lockedUntil, tip));
  const { chosen, leftOut } = chooseCoins(report.coins, feeRate);
  const inputs = chosen.map((coin) => inputFor(coin.vault, coin));
  const draft = draftSharing({ network, inputs, payees, feeRate });
  const minimumSats = draft.feeSats + leastToShare(payees);
  if (totalSats(inputs) < minimumSats)
    throw problems.sharesTooSmall({
      totalSats: totalSats(chosen),
      minimumSats,
      count: payees.length,
      feeRate,
    });

  const pendingSats = totalSats(chosen.filter(({ height }) => height === null));
  const redemption = new Redemption([draft], {
    network,
    destination: payees[0]?.address ?? '',
    feeRate,
    warnings: distinctWarnings([
      ...usedBeforeWarnings(wallet.content, ladder),
      ...notes,
      ...report.warnings,
      ...tip.warnings,
      ...leftOut,
      ...(pendingSats > 0n ? [warnings.pending({ totalSats: pendingSats })] : []),
      ...(feeRate < 1 ? [redeemWarnings.lowFeeRate()] : []),
    ]),
  });
  refuseHighFeeShare(redemption.summary, request);
  return redemption;
}

/** Derived afresh, since only the words make a vault the user's own: a backup can bring in anyone's. */
export async function ownRungs(wallet: Wallet, { network, rungs }: LadderGroup, task: Task): Promise<Rung[]> {
  const keychain = keychainOf(wallet);
  const pace = pacer(task, t`Working out addresses`, rungs.length);
  const own: Rung[] = [];
  for (const { kind: named, locktime, addresses } of rungs) {
    const kind = kindsOn(network).find((each) => each === named);
    const [derived] = kind ? keychain.addresses({ kind, network, coin: coinOf(network) }, [locktime]) : [];
    if (derived?.address !== addresses[0].address) throw problems.notFromWords();
    own.push({ address: derived.address, outputScript: derived.outputScript, lockedUntil: locktime });
    await pace(own.length);
  }
  return own;
}

/** A vault that has unlocked gets nothing, as long as there is another that locks. */
export function payeesAmong(
  rungs: readonly Rung[],
  hasUnlocked: (rung: Rung) => boolean,
): { payees: readonly Rung[]; notes: Warning[] } {
  const locked = rungs.filter((rung) => !hasUnlocked(rung));
  if (locked.length === 0) return { payees: rungs, notes: [warnings.allUnlocked()] };
  const count = rungs.length - locked.length;
  return { payees: locked, notes: count > 0 ? [warnings.someUnlocked({ count })] : [] };
}

/** Any less, and a share is dust. A ladder's vaults are all of one kind. */
export function leastToShare(payees: readonly Address[]): bigint {
  return payees.reduce((sum, { outputScript }) => sum + dustLimitSats(outputScript), 0n);
}

/** As many as one transaction can safely take, and a warning for each sort that it leaves. */
function chooseCoins(
  coins: readonly VaultCoin[],
  feeRate: number,
): { chosen: VaultCoin[]; leftOut: Warning[] } {
  const sorted = coins.toSorted(largestFirst);
  const [any] = sorted;
  const costSats = any ? feeFor(inputWeight(inputFor(any.vault, any)) / 4, feeRate) : 0n;
  const dust = sorted.filter(({ valueSats }) => valueSats <= costSats);
  // Dust alone is refused for its amount.
  const worthwhile = dust.length < sorted.length ? sorted.slice(0, sorted.length - dust.length) : sorted;
  // A coin that only one source has seen may not exist, and would sink the others.
  const certain = worthwhile.filter(({ seenByOneSource }) => !seenByOneSource);
  let pending = 0;
  const chosen = (certain.length > 0 ? certain : worthwhile)
    .filter(({ height }) => height !== null || ++pending <= MAX_PENDING_PER_TRANSACTION)
    .slice(0, MAX_COINS);
  const [count, laterSats] = [worthwhile.length - chosen.length, totalSats(worthwhile) - totalSats(chosen)];
  return {
    chosen,
    leftOut: [
      ...(count > 0 ? [warnings.leftForLater({ count, totalSats: laterSats })] : []),
      ...(dust.length > 0 ? [warnings.dustLeft({ count: dust.length, totalSats: totalSats(dust) })] : []),
    ],
  };
}
