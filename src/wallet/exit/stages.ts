/** Where an exit stands, as a pure function of its package and of what the chain showed. */
import { secondsUntilAged } from '../../bitcoin/locks/delays';
import type { ChainPosition } from '../../bitcoin/locks/locks';
import type { Warning } from '../../common/errors';
import type { ExitProgress, ExitStage, ExitStepView } from '../../common/exits';
import { DAY, isHeightLock } from '../../common/locks';
import type { Exit, Signed, Sweep } from './model';
import { warnings } from './problems';

export interface ChainFacts {
  readonly tip: ChainPosition;
  /** By txid, for those that the sources know. `null` is the mempool. */
  readonly heights: ReadonlyMap<string, number | null>;
  /** By the txid of a swept coin whose delay is in seconds: the median time past before its block. */
  readonly startTimes: ReadonlyMap<string, number>;
}

const BLOCK_SECONDS = 600;
/** Beyond twice the time that the levels should take. */
const EXPIRY_NOTICE = 3 * DAY;

/** A node with no index loses sight of a spent transaction, which a later step then vouches for. */
function confirmedTxids({ levels, sweeps }: Exit, { heights }: ChainFacts): Set<string> {
  const confirmed = new Set([...heights].flatMap(([txid, height]) => (height === null ? [] : txid)));
  for (const { txid, inputs } of [...levels, ...sweeps].reverse()) {
    if (!confirmed.has(txid) && !heights.has(txid)) continue;
    for (const input of inputs)
      if (confirmed.has(txid) || !heights.has(input.txid)) confirmed.add(input.txid);
  }
  return confirmed;
}

export function progressOf(exit: Exit, facts: ChainFacts): ExitProgress {
  const { heights, startTimes, tip } = facts;
  const confirmed = confirmedTxids(exit, facts);
  const view = (
    kind: ExitStepView['kind'],
    { txid }: Signed,
    unsent: ExitStepView['state'],
  ): ExitStepView => ({
    kind,
    txid,
    state: confirmed.has(txid) ? 'confirmed' : heights.has(txid) ? 'sent' : unsent,
  });

  // Anyone can unroll a level with a child of their own, so the funding matters only while a level is left.
  const funding = exit.levels.some(({ txid, child }) => child && !confirmed.has(txid))
    ? exit.funding
    : undefined;
  const fundingBlocks = Number(funding !== undefined && !confirmed.has(funding.txid));

  // A version 3 transaction and its child may have no other unconfirmed parent, so each level takes a block.
  const blocksLeft = new Map<string, number>();
  const levels = exit.levels.map((level) => {
    const before = Math.max(
      level.child ? fundingBlocks : 0,
      ...level.inputs.map(({ txid }) => blocksLeft.get(txid) ?? 0),
    );
    blocksLeft.set(level.txid, confirmed.has(level.txid) ? 0 : before + 1);
    return view('level', level, before === 0 ? 'ready' : 'queued');
  });

  const waitOf = ({ coin: { txid }, delay }: Sweep): number =>
    secondsUntilAged(delay, { height: heights.get(txid) ?? null, startTime: startTimes.get(txid) }, tip);
  const waits: number[] = [];
  const sweeps = exit.sweeps.map((sweep) => {
    const isUnrolled = typeof heights.get(sweep.coin.txid) === 'number';
    const secondsLeft = waitOf(sweep);
    const step = view('sweep', sweep, !isUnrolled ? 'queued' : secondsLeft > 0 ? 'delayed' : 'ready');
    if (step.state === 'queued' || step.state === 'delayed')
      waits.push(secondsLeft + BLOCK_SECONDS * (blocksLeft.get(sweep.coin.txid) ?? 0));
    return step.state === 'delayed' ? { ...step, secondsLeft } : step;
  });

  const steps = [...(funding ? [view('funding', funding, 'ready')] : []), ...levels, ...sweeps];
  return { stage: stageOf(levels, sweeps), steps, secondsLeft: Math.max(0, ...waits) };
}

function stageOf(levels: readonly ExitStepView[], sweeps: readonly ExitStepView[]): ExitStage {
  if (sweeps.every(({ state }) => state === 'confirmed')) return 'done';
  if (levels.some(({ state }) => state !== 'confirmed') || sweeps.some(({ state }) => state === 'queued'))
    return 'unrolling';
  return sweeps.some(({ state }) => state === 'delayed') ? 'waiting' : 'sweeping';
}

/** Expiry threatens only what is not unrolled yet. `now` is in milliseconds. */
export function expiryWarnings(
  { validUntil }: Exit,
  { steps }: ExitProgress,
  tip: ChainPosition,
  now: number,
): Warning[] {
  const levelsLeft = steps.filter(({ kind, state }) => kind === 'level' && state !== 'confirmed').length;
  if (levelsLeft === 0) return [];
  if (validUntil === undefined) return [warnings.noExpiry()];
  const secondsLeft = isHeightLock(validUntil)
    ? (validUntil - tip.height) * BLOCK_SECONDS
    : validUntil - Math.max(now / 1000, tip.medianTimePast);
  if (secondsLeft <= 0) return [warnings.expired({ validUntil })];
  const isSoon = secondsLeft < EXPIRY_NOTICE + 2 * levelsLeft * BLOCK_SECONDS;
  return isSoon ? [warnings.expiresSoon({ validUntil })] : [];
}
