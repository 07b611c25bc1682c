/** Fetches enough of some coins' ancestry to tell whether they can all exist at once. */
import { hex } from '@scure/base';
import type { Coin } from '../explorer';
import { withoutClashes, type Lineage, type Sighting } from './clashes';
import { FundingFetcher, type Funding, type FundingCache } from './funding';
import type { Member } from './member';
import { mapLimited } from './waiting';

export interface LineageContext {
  readonly members: readonly Member[];
  readonly cache: FundingCache;
}

/** A deposit's ancestry has no end, and each step is a request. */
const MAX_FETCHES = 100;
/** How many transactions in a row are followed that pay none of the coins' addresses. */
const MAX_DETOUR = 3;
const AT_ONCE = 8;

interface Step {
  readonly txid: string;
  /** How many transactions in a row, before this one, paid none of the addresses. */
  readonly detour: number;
}

const isInDoubt = ({ coin, isContested }: Sighting): boolean => coin.height === null || isContested;

function operatorsListingAll(sightings: readonly Sighting[]): string[] {
  const [first] = sightings;
  const listsAll = (operator: string): boolean =>
    sightings.every(({ listedBy }) => listedBy.includes(operator));
  return first?.listedBy.filter(listsAll) ?? [];
}

/** Starts from the coins that sources may differ on, the newest first, and takes the shortest detours first. */
async function traceBack(
  sightings: readonly Sighting[],
  lineage: Map<string, Funding>,
  fetcher: FundingFetcher,
  maxDetour: number,
): Promise<void> {
  const scripts = new Set(sightings.map(({ coin }) => hex.encode(coin.outputScript)));
  const visited = new Set<string>();
  let fetchesLeft = MAX_FETCHES;
  const visit = async ({ txid, detour }: Step): Promise<Step[]> => {
    if (visited.has(txid)) return [];
    visited.add(txid);
    if (!lineage.has(txid) && fetchesLeft-- <= 0) return [];
    const funding =
      lineage.get(txid) ?? (await fetcher.funding({ txid, alive: new Set(), isDoubtful: true }));
    if (!funding) return [];
    lineage.set(txid, funding);
    const paysUs = funding.outputs.some(({ scriptField }) => scripts.has(hex.encode(scriptField)));
    const next = paysUs ? 0 : detour + 1;
    return next > maxDetour ? [] : funding.inputs.map((input) => ({ txid: input.txid, detour: next }));
  };
  let steps = sightings.filter(isInDoubt).map(({ coin }) => ({ txid: coin.txid, detour: 0 }));
  steps.reverse();
  while (steps.length > 0) {
    const shortest = steps.reduce((least, { detour }) => Math.min(least, detour), Infinity);
    const now = steps.filter(({ detour }) => detour === shortest);
    const further = await mapLimited(now, AT_ONCE, visit);
    steps = [...steps.filter(({ detour }) => detour > shortest), ...further.flat()];
  }
}

async function lineageOf(
  { members, cache }: LineageContext,
  sightings: readonly Sighting[],
  signal: AbortSignal,
): Promise<Lineage> {
  const lineage = new Map<string, Funding>();
  for (const { coin } of sightings) {
    const funding = cache.get(coin.txid);
    if (funding) lineage.set(coin.txid, funding);
  }
  // An honest source's own lists agree with each other, so they need no more than the transactions at hand.
  const witnesses = operatorsListingAll(sightings);
  const operators = new Set(members.map(({ operator }) => operator)).size;
  const isOneView =
    witnesses.length >= Math.min(2, operators) ||
    members.some(({ source, operator }) => source.isOwnNode && witnesses.includes(operator));
  if (!isOneView) {
    const fetcher = new FundingFetcher(members, cache, signal);
    await traceBack(sightings, lineage, fetcher, witnesses.length > 0 ? 0 : MAX_DETOUR);
  }
  return lineage;
}

/** Sources whose mempools differ list a coin and its change, or the change of two rivals. Only one of each is kept. */
export async function coinsThatAgree(
  context: LineageContext,
  sightings: readonly Sighting[],
  signal: AbortSignal,
): Promise<Set<Coin>> {
  const isOneTransaction = new Set(sightings.map(({ coin }) => coin.txid)).size < 2;
  return withoutClashes(
    sightings,
    isOneTransaction ? new Map() : await lineageOf(context, sightings, signal),
  );
}
