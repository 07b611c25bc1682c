/** Replaces a waiting BTC transaction with one that pays the same people and a higher fee (BIP 125). */
import { outpointsOf } from '../../bitcoin/outpoint';
import { nearAddressesOf } from '../../bitcoin/policy/policy';
import { sumSats } from '../../common/amounts';
import type { Warning } from '../../common/errors';
import { NETWORKS } from '../../common/networks';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import { findPendingSpends, type PendingSpend } from '../../explorer/history/pending-spends';
import { usablePaths } from '../redeem/choose-paths';
import { checkRate, refuseHighFeeShare } from '../redeem/fee-guards';
import type { RedemptionRequest } from '../redeem/prepare-redemption';
import { Redemption } from '../redeem/redemption';
import { unconfirmedAncestors, type KnownSpend } from './ancestors';
import { canonicalise } from './canonical';
import { Graph, type Spend } from './graph';
import { problems, warnings } from './problems';
import { leastFeeRate, rateOf, shortfallOf, withFeeRate, type Bump } from './replacement-fee';
import { readWaiting, type Reading, type Waiting } from './waiting-spend';

interface Pending extends Spend {
  readonly reading: Reading;
}

interface Replaceable extends Spend {
  readonly reading: Waiting;
}

interface Choice {
  readonly chosen: readonly Replaceable[];
  /** About the waiting transactions that are neither replaced nor hurried. */
  readonly leftOut: readonly Warning[];
}

/** A speed is raised to the least that a replacement must pay. A number that is too low is refused. */
export type SpeedUpRequest = Pick<RedemptionRequest, 'vaults' | 'feeRate' | 'allowHighFee'>;

/** Needs no wallet: the waiting transaction is found through the sources. */
export async function prepareSpeedUp(
  request: SpeedUpRequest,
  explorer: Explorer,
  task: Task = {},
): Promise<Redemption> {
  checkReplaceable(request);
  const watched = request.vaults.flatMap(nearAddressesOf);
  return prepareReplacement(request, await findPendingSpends(explorer, watched, task), explorer, task);
}

export function checkReplaceable({ vaults }: SpeedUpRequest): void {
  if (NETWORKS[vaults[0].network].chain !== 'BTC') throw problems.noReplacementOnCash();
  if (vaults.some(({ addressesAt }) => addressesAt)) throw problems.rangedSpeedUp();
  for (const vault of vaults) usablePaths(vault, vault.addresses[0], {});
}

interface StoredFacts {
  /** Transactions that the waiting ones may spend from. */
  readonly known?: readonly KnownSpend[];
  /** The waiting one was approved as a ladder's fill. */
  readonly isFill?: boolean;
}

export async function prepareReplacement(
  request: SpeedUpRequest & StoredFacts,
  spends: readonly PendingSpend[],
  explorer: Explorer,
  task: Task = {},
): Promise<Redemption> {
  const { vaults, known = [] } = request;
  const { chosen, leftOut } = choose(spends, request);
  const drafts = chosen.map(({ reading }) => reading.draft);
  const ancestors = await unconfirmedAncestors(drafts, [...known, ...spends], explorer, task);
  const bumps = chosen.map(({ reading }, index): Bump => ({ ...reading, ancestors: ancestors[index] ?? [] }));

  const minimumFeeRate = Math.max(...bumps.map(leastFeeRate));
  const asked =
    typeof request.feeRate === 'number'
      ? request.feeRate
      : Math.max(minimumFeeRate, (await explorer.feeRates(task))?.[request.feeRate] ?? 0);
  if (asked < minimumFeeRate) throw problems.bumpTooSmall({ minimumFeeRate });
  const feeRate = checkRate(asked, request);
  const extraSats = sumSats(bumps.map((bump) => shortfallOf(bump, feeRate)));
  const redemption = new Redemption(
    bumps.map((bump) => withFeeRate(bump, feeRate)),
    {
      network: vaults[0].network,
      destination: drafts[0]?.outputs[0]?.address ?? '',
      feeRate,
      warnings: [
        ...(extraSats > 0n ? [warnings.paysForAncestors({ extraSats })] : []),
        ...(ancestors.flat().some(({ feeSats }) => feeSats === undefined)
          ? [warnings.unpricedAncestor()]
          : []),
        ...leftOut,
      ],
    },
  );
  refuseHighFeeShare(redemption.summary, request);
  return redemption;
}

const isReplaceable = (pending: Pending): pending is Replaceable => typeof pending.reading !== 'string';

const payeesOf = ({ reading }: Replaceable): string =>
  reading.draft.outputs.map(({ address }) => address).join();

/** The slowest transaction that can be replaced, with any others to the same addresses. The rest need their own review. */
function choose(spends: readonly PendingSpend[], { vaults, isFill }: SpeedUpRequest & StoredFacts): Choice {
  const graph = new Graph<Pending>(
    spends.map((spend) => ({
      txid: spend.transaction.getId(),
      inputs: outpointsOf(spend.transaction),
      reading: readWaiting(spend, vaults, { isFill }),
    })),
  );
  const canonical = canonicalise(graph, {
    sightingOf: () => ({ isConfirmed: false, at: 0 }),
    feeOf: (pending) => (isReplaceable(pending) ? pending.reading.draft.feeSats : undefined),
  });
  const waiting = [...canonical];
  // Replacing a transaction undoes any that spends from it, while a higher fee on the later one hurries both.
  const parents = new Set(waiting.flatMap((each) => graph.parentsOf(each)));
  const latest = waiting.filter((each) => !parents.has(each));
  const replaceable = latest.filter(isReplaceable).sort((a, b) => rateOf(a.reading) - rateOf(b.reading));
  const [slowest] = replaceable;
  if (!slowest) {
    if (parents.size > 0) throw problems.hasLaterPayment();
    if (latest.some(({ reading }) => reading === 'foreign')) throw problems.foreignCoins();
    throw latest.length > 0 ? problems.signedByOthers() : problems.nothingToSpeedUp();
  }

  const chosen = replaceable.filter((each) => payeesOf(each) === payeesOf(slowest));
  const hurried = new Set(graph.withAncestors(chosen));
  const later = new Set(graph.withAncestors(replaceable));
  const leftOut = waiting
    .filter((each) => !hurried.has(each))
    .map((each) => (later.has(each) ? warnings.speedUpSeparately : warnings.notSpedUp)({ txid: each.txid }));
  return { chosen, leftOut };
}
