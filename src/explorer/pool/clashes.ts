/** Picks, from coins that cannot all exist at once, a set that can. It asks no source. */
import { outpointKey } from '../../bitcoin/outpoint';
import { sumSats } from '../../common/amounts';
import type { Coin } from '../explorer';
import type { Funding } from './funding';

/** A coin that has passed its own checks, and who stands behind it. */
export interface Sighting {
  readonly coin: Coin;
  /** The operators that list it. */
  readonly listedBy: readonly string[];
  readonly isFromOwnNode: boolean;
  /** A whole list of its address lacks it. */
  readonly isContested: boolean;
}

/** Funding transactions and some of their ancestors, by txid. */
export type Lineage = ReadonlyMap<string, Funding>;

function weightOf({ coin, isFromOwnNode }: Sighting): number {
  if (isFromOwnNode) return 3;
  if (coin.seenByOneSource) return 0;
  return coin.height === null ? 1 : 2;
}

/** One operator could have made the spender up, so its word only takes back a coin that nobody else lists. */
function mayHide(spender: Sighting, spent: Sighting): boolean {
  if (spent.isFromOwnNode || spender.isFromOwnNode) return spender.isFromOwnNode;
  if (!spender.coin.seenByOneSource) return true;
  return spent.coin.seenByOneSource && spent.listedBy.every((each) => spender.listedBy.includes(each));
}

/** Of two rivals with the same weight, the one that pays out less has the higher fee, and has replaced the other. */
function bestFirst(sightings: readonly Sighting[], lineage: Lineage): Sighting[] {
  const paidOut = new Map(
    [...lineage].map(([txid, { outputs }]) => [txid, sumSats(outputs.map(({ valueSats }) => valueSats))]),
  );
  const ranked = sightings.map((sighting) => {
    const { txid } = sighting.coin;
    return { sighting, txid, weight: weightOf(sighting), sats: Number(paidOut.get(txid) ?? 0n) };
  });
  ranked.sort((a, b) => b.weight - a.weight || a.sats - b.sats || (a.txid < b.txid ? -1 : 1));
  return ranked.map(({ sighting }) => sighting);
}

/** A transaction and its ancestors, less those already believed. */
function newFamilyOf(txid: string, lineage: Lineage, believed: ReadonlySet<string>): Set<string> {
  const family = new Set(believed.has(txid) ? [] : [txid]);
  // A set's loop also visits what is added to it.
  for (const member of family) {
    for (const { txid: parent } of lineage.get(member)?.inputs ?? [])
      if (lineage.has(parent) && !believed.has(parent)) family.add(parent);
  }
  return family;
}

/** No coin of the result is spent in the lineage of another, and no two lineages spend the same output. */
export function withoutClashes(sightings: readonly Sighting[], lineage: Lineage): Set<Coin> {
  const byOutpoint = new Map(sightings.map((sighting) => [outpointKey(sighting.coin), sighting]));
  const believed = new Set<string>();
  const spent = new Set<string>();
  for (const sighting of bestFirst(sightings, lineage)) {
    const family = newFamilyOf(sighting.coin.txid, lineage, believed);
    const spends = [...family].flatMap((txid) => lineage.get(txid)?.inputs ?? []).map(outpointKey);
    const maySpend = (outpoint: string): boolean => {
      const listed = byOutpoint.get(outpoint);
      return !spent.has(outpoint) && (!listed || mayHide(sighting, listed));
    };
    if (!spends.every(maySpend)) continue;
    family.forEach((txid) => believed.add(txid));
    spends.forEach((outpoint) => spent.add(outpoint));
  }
  const coins = sightings.map(({ coin }) => coin);
  return new Set(coins.filter((coin) => believed.has(coin.txid) && !spent.has(outpointKey(coin))));
}
