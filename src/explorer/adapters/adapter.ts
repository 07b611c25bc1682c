/** What every adapter is given, and the conversions that several need. */
import { t } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import type { FeeRates, FeeSpeed, SourceSetting } from '../../common/sources';
import { SourceError, type HistoryEntry, type Source, type Tip } from '../source';
import type { Transport } from '../transport';

export interface Endpoint {
  /** Without the API's name in front or a slash behind. */
  readonly url: string;
  readonly setting: SourceSetting;
  readonly network: NetworkId;
  readonly transport: Transport;
}

export type Adapter = (endpoint: Endpoint) => Source;

/** A list that goes on past this is reported as incomplete. */
export const MAX_COINS = 50_000;

export const MAX_HISTORY = 1000;

/** Each transaction once, or `null` if there are too many or fewer than the source itself counts. */
export function wholeHistory(entries: readonly HistoryEntry[], count = 0): HistoryEntry[] | null {
  const unique = [...new Map(entries.map((entry) => [entry.txid, entry])).values()];
  return unique.length >= count && unique.length <= MAX_HISTORY ? unique : null;
}

/** Works through the items in order, a group at a time. */
export async function inGroups<T, R>(
  items: readonly T[],
  size: number,
  ask: (group: T[]) => Promise<R[]>,
): Promise<R[]> {
  const results: R[] = [];
  for (let start = 0; start < items.length; start += size)
    results.push(...(await ask(items.slice(start, start + size))));
  return results;
}

/** The median time past is taken over this many blocks. */
export const MEDIAN_SPAN = 11;

/** The heights that decide the median time past, oldest first. */
export function medianHeights(tipHeight: number): number[] {
  const count = Math.min(MEDIAN_SPAN, tipHeight + 1);
  return Array.from({ length: count }, (_, index) => tipHeight - count + 1 + index);
}

/** `null` unless there is a time for each of the `medianHeights`. */
export function medianTime(height: number, blockTimes: readonly number[]): number | null {
  if (blockTimes.length !== medianHeights(height).length) return null;
  return [...blockTimes].sort((a, b) => a - b)[blockTimes.length >> 1] ?? null;
}

export function tipFrom(height: number, medianTimePast: number | null): Tip {
  if (medianTimePast === null) throw new SourceError('bad-reply', t`It did not send the latest blocks.`);
  return { height, medianTimePast };
}

/** Within how many blocks each speed aims to confirm. */
const FEE_TARGETS: Readonly<Record<FeeSpeed, number>> = { fast: 2, normal: 6, slow: 24 };

type Rate = number | null | undefined;

/** From sat/vB. A speed with no estimate borrows that of its neighbour, the faster one first. */
export function feeRatesFrom(...rates: [fast: Rate, normal: Rate, slow: Rate]): FeeRates | null {
  const [fast, normal, slow] = rates.map((rate) => (rate && rate > 0 ? Number(rate.toPrecision(9)) : null));
  const middle = normal ?? fast ?? slow;
  return middle ? { fast: fast ?? middle, normal: middle, slow: slow ?? middle } : null;
}

/** `estimate` answers in sat/vB. */
export async function feeRatesByTarget(
  estimate: (blocks: number) => Rate | Promise<Rate>,
): Promise<FeeRates | null> {
  const { fast, normal, slow } = FEE_TARGETS;
  return feeRatesFrom(...(await Promise.all([estimate(fast), estimate(normal), estimate(slow)])));
}
