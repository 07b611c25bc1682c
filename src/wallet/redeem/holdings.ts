/** Finds a vault's coins, and tells when each can be spent. */
import { hex } from '@scure/base';
import { fromSequence, secondsUntilAged, type CoinAge } from '../../bitcoin/locks/delays';
import { outpointKey } from '../../bitcoin/outpoint';
import { insist } from '../../bitcoin/verify/interpreter';
import { secondsUntilUnlock, type ChainPosition } from '../../bitcoin/locks/locks';
import { POLICY_GAP, rangeOf, type AddressRange } from '../../bitcoin/policy/policy';
import { totalSats } from '../../bitcoin/spend/drafts';
import type { SpendPath } from '../../bitcoin/vault/spend-path';
import type { Vault, VaultAddress } from '../../bitcoin/vault/vault';
import { distinctWarnings, type Warning } from '../../common/errors';
import { t } from '../../common/locale';
import { giveWay, pacer, type Task } from '../../common/task';
import type { Coin, CoinReport, CoinsTask, Explorer } from '../../explorer/explorer';
import { LONG_LIST } from '../../explorer/pool/coins';
import { mapLimited } from '../../explorer/pool/waiting';
import { deviceCautions } from '../device/cautions';
import { warnings } from '../problems';

interface Place {
  readonly vault: Vault;
  readonly from: VaultAddress;
  /** In a ranged descriptor or a policy, and else 0. */
  readonly index: number;
}

export interface VaultCoin extends Coin, Place {}

export interface Holdings {
  readonly coins: readonly VaultCoin[];
  readonly warnings: readonly Warning[];
}

export interface SearchTask extends CoinsTask {
  /** For a ranged descriptor or a policy: how many indexes to look at, at the least. */
  readonly range?: number;
}

/** A ranged descriptor is followed until this many indexes in a row hold nothing. */
const GAP = 50;
export const MAX_RANGE = 10_000;

type CoinLister = Pick<Explorer, 'coins' | 'reconcile'>;

/** One question to the explorer, and its answer. */
interface Look {
  readonly report: CoinReport;
  readonly placeOf: (coin: Coin) => Place;
}

export async function findHoldings(
  vaults: readonly Vault[],
  explorer: CoinLister,
  task: SearchTask = {},
): Promise<Holdings> {
  const fixed = vaults.filter((vault) => !rangeOf(vault));
  const places = fixed.flatMap((vault) => vault.addresses.map((from) => ({ vault, from, index: 0 })));
  const looks = places.length > 0 ? [await lookAt(places, explorer, task)] : [];
  const limits: Warning[] = [];
  for (const vault of vaults) {
    const addressesAt = rangeOf(vault);
    if (!addressesAt) continue;
    const range = await followRange(vault, addressesAt, explorer, task);
    looks.push(...range.looks);
    if (vault.addressesAt) limits.push(warnings.rangeLimited({ count: range.end }));
  }
  const reports = await explorer.reconcile(
    looks.map(({ report }) => report),
    task,
  );
  if (reports.some(({ coins }) => coins.length >= LONG_LIST)) await giveWay(task);
  const found = looks.flatMap(({ placeOf }, at) =>
    (reports[at]?.coins ?? []).map((coin) => ({ ...coin, ...placeOf(coin) })),
  );
  // The same vault may have been named twice.
  const coins = [...new Map(found.map((coin) => [outpointKey(coin), coin])).values()];
  const strays = coins.filter(isBeyondOurKey);
  if (strays.length > 0) limits.push(deviceCautions.coinsElsewhere({ totalSats: totalSats(strays) }));
  return {
    coins: coins.filter((coin) => !isBeyondOurKey(coin)),
    warnings: distinctWarnings([...reports.flatMap((report) => report.warnings), ...limits]),
  };
}

/** A plain key fits only a policy's first address. Coins at the others must not stop it from redeeming that one. */
function isBeyondOurKey({ vault, from }: Place): boolean {
  return vault.key !== undefined && !vault.addressesAt && !vault.addresses.includes(from);
}

async function lookAt(places: readonly Place[], explorer: CoinLister, task: CoinsTask): Promise<Look> {
  const byScript = new Map(places.map((place) => [hex.encode(place.from.outputScript), place]));
  const report = await explorer.coins(
    [...byScript.values()].map(({ from }) => from),
    task,
  );
  const placeOf = (coin: Coin): Place => {
    const place = byScript.get(hex.encode(coin.outputScript));
    insist(place, 'a coin belongs to another address');
    return place;
  };
  return { report, placeOf };
}

async function followRange(
  vault: Vault,
  addressesAt: AddressRange,
  explorer: CoinLister,
  task: SearchTask,
): Promise<{ looks: Look[]; end: number }> {
  const looks: Look[] = [];
  const gap = vault.addressesAt ? GAP : POLICY_GAP;
  let end = Math.min(Math.max(task.range ?? 0, gap), MAX_RANGE);
  let next = 0;
  while (next < end) {
    const pace = pacer(task, t`Working out addresses`, end);
    const places: Place[] = [];
    for (const stop = Math.min(end, next + GAP); next < stop; next++) {
      places.push(...addressesAt(next).map((from) => ({ vault, from, index: next })));
      await pace(next);
    }
    const look = await lookAt(places, explorer, { ...task, onFirstAnswer: undefined });
    looks.push(look);
    end = look.report.coins
      .map(look.placeOf)
      .reduce((furthest, { index }) => Math.max(furthest, Math.min(index + 1 + gap, MAX_RANGE)), end);
  }
  return { looks, end };
}

/** An estimate in seconds, and 0 once a node takes the spend. */
export type Countdown = (path: SpendPath, coin: Pick<VaultCoin, 'height' | 'vault'>) => number;

/** Fetches the block times that any delays in seconds count from. */
export async function countdownFor(
  coins: readonly VaultCoin[],
  tip: ChainPosition,
  explorer: Explorer,
  task: Task,
): Promise<Countdown> {
  const timed = coins.filter(({ from }) =>
    from.paths.some(({ sequence }) => fromSequence(sequence).unit === 'seconds'),
  );
  const heights = new Set(timed.map(({ height }) => height).filter((height) => height !== null));
  const startTimes = new Map(
    await mapLimited(
      [...heights],
      4,
      async (height) => [height, await explorer.medianTimePastAt(height - 1, task)] as const,
    ),
  );
  return ({ locktime, sequence }, { height, vault }) => {
    const age: CoinAge = { height, startTime: height === null ? undefined : startTimes.get(height) };
    return Math.max(
      secondsUntilUnlock(locktime, tip, vault.network),
      secondsUntilAged(fromSequence(sequence), age, tip),
    );
  };
}
