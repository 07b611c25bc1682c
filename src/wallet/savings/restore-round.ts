/**
 * One round of a restore. Each source takes the likeliest addresses that still lack its answer, a share at a time, so
 * a quick source does more than a slow one. An address counts only once its answer has been dealt with.
 */
import { hasCode } from '../../common/errors';
import { isUsed } from '../../explorer/history/summaries';
import { GRACE_MS } from '../../explorer/pool/gather';
import { scoped, sleep } from '../../explorer/pool/waiting';
import { SourceError, type Watched } from '../../explorer/source';
import type { Coverage, Round } from './restore-coverage';
import type { Lane } from './restore-lane';

export interface RoundWork<Address extends Watched> {
  readonly coverage: Coverage;
  readonly addressesAt: (places: readonly number[]) => Promise<Address[]>;
  /** If it fails as a source does, the share is asked again. */
  readonly onUsed: (used: readonly Address[], operator: string, signal: AbortSignal) => Promise<void>;
  /** After each share. */
  readonly onAnswered: () => Promise<void>;
}

/** How often a source with nothing to do looks for work that another has dropped. */
const IDLE_MS = 250;

const isSourceFailure = (error: unknown): error is Error =>
  error instanceof SourceError || hasCode(error, 'SOURCES_UNAVAILABLE');

/** Ends when the round lacks nothing, or when no source is left that could supply it. `coverage` tells which. */
export function runRound<Address extends Watched>(
  round: Round,
  lanes: readonly Lane[],
  work: RoundWork<Address>,
  signal: AbortSignal,
): Promise<void> {
  const { coverage } = work;
  /** The shares that are being asked, by when they were taken. */
  const taken = new Map<Lane, { readonly places: readonly number[]; readonly at: number }>();

  const isOver = (): boolean =>
    lanes.every((lane) => lane.isGivenUp(round) || coverage.lacking(round, lane.operator).next().done);

  /** When nothing else is left, a share that is overdue is asked of a second source too. */
  function nextShare(lane: Lane): number[] {
    const lacking = [...coverage.lacking(round, lane.operator)];
    const leftBy = (shares: readonly { readonly places: readonly number[] }[]): number[] => {
      const busy = new Set(shares.flatMap(({ places }) => places));
      return lacking.filter((place) => !busy.has(place)).slice(0, lane.shareSize);
    };
    const free = leftBy([...taken.values()]);
    if (free.length > 0) return free;
    return leftBy([...taken.values()].filter(({ at }) => performance.now() - at < GRACE_MS));
  }

  async function askShare(lane: Lane, places: readonly number[], own: AbortSignal): Promise<void> {
    taken.set(lane, { places, at: performance.now() });
    const addresses = await work.addressesAt(places);
    const askedAt = performance.now();
    try {
      const summaries = await lane.ask(addresses, own);
      const tookMs = performance.now() - askedAt;
      const used = addresses.filter((_, at) => summaries[at] && isUsed(summaries[at]));
      if (used.length > 0) await work.onUsed(used, lane.operator, own);
      lane.noteAnswer(places.length, tookMs);
    } catch (error) {
      if (own.aborted || !isSourceFailure(error)) throw error;
      return lane.noteFailure(error, askedAt);
    } finally {
      taken.delete(lane);
    }
    if (own.aborted) return;
    for (const place of places) coverage.add(lane.operator, place);
    await work.onAnswered();
  }

  async function keepAsking(lane: Lane, own: AbortSignal): Promise<void> {
    while (!isOver()) {
      const places = nextShare(lane);
      const restMs = places.length > 0 ? lane.restMs(places.length) : IDLE_MS;
      await (restMs > 0 ? sleep(Math.ceil(restMs), own) : askShare(lane, places, own));
    }
  }

  // The first to see that the round is over ends the others' rests and questions.
  return scoped({ parents: [signal] }, async (own) => {
    if (lanes.length > 0) await Promise.race(lanes.map((lane) => keepAsking(lane, own)));
  });
}

const LONGEST_ESTIMATE_MS = 7 * 86_400_000;

/** About how long the round will still take. `undefined` while no source has been timed. */
export function msLeftInRound(round: Round, lanes: readonly Lane[], coverage: Coverage): number | undefined {
  const lacking = coverage.countLacking(round);
  const working = lanes
    .filter((lane) => !lane.isGivenUp(round))
    .map((lane) => ({ lane, most: coverage.countLacking(round, lane.operator) }));
  const doneWithin = (ms: number): number =>
    working.reduce((sum, { lane, most }) => sum + Math.min(most, lane.addressesWithin(ms) ?? 0), 0);
  for (let ms = 1000; ms < LONGEST_ESTIMATE_MS; ms *= 1.05) if (doneWithin(ms) >= lacking) return ms;
  return undefined;
}
