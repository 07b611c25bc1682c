/** Fee rates that no one source can inflate: the median of the operators, and the lower of two. */
import { MAX_FEE_RATE } from '../../common/amounts';
import type { FeeRates, FeeSpeed } from '../../common/sources';
import {
  consult,
  GRACE_MS,
  isFromOwnNode,
  isSettled,
  LINGER_MS,
  operatorsOf,
  perOperator,
  type Answer,
} from './gather';
import type { Member } from './member';

const SPEEDS: readonly FeeSpeed[] = ['slow', 'normal', 'fast'];
/** Every version of every node relays this, in sat/vB. */
const FLOOR = 1;
/** Estimates within this factor of each other agree. */
const TOLERANCE = 1.5;
/** Above this, in sat/vB, an estimate that the other operators do not back is not used. */
const HIGHEST_LONE_RATE = 50;

function isUsable(answer: Answer<FeeRates | null>): answer is Answer<FeeRates> {
  const rates = answer.value;
  return rates !== null && SPEEDS.every((speed) => rates[speed] > 0 && rates[speed] <= MAX_FEE_RATE);
}

function areClose(a: FeeRates, b: FeeRates): boolean {
  return SPEEDS.every(
    (speed) => Math.max(a[speed], b[speed]) <= TOLERANCE * Math.max(FLOOR, Math.min(a[speed], b[speed])),
  );
}

function patienceMs(answers: readonly Answer<FeeRates | null>[]): number {
  if (isSettled(answers.filter(isUsable), areClose)) return 0;
  return operatorsOf(answers).length >= 2 ? LINGER_MS : GRACE_MS;
}

function lowerMedian(estimates: readonly Answer<FeeRates>[], speed: FeeSpeed): number {
  const rates = perOperator(estimates, (each) => each[speed], Math.min);
  return Math.max(FLOOR, ...rates.slice(0, Math.ceil(rates.length / 2)));
}

export async function agreedFeeRates(
  members: readonly Member[],
  signal: AbortSignal,
): Promise<FeeRates | null> {
  const answers = await consult(
    members.filter(({ source }) => source.feeRates),
    {
      ask: (member, own) =>
        member.ask(async (source, inner) => (await source.feeRates?.(inner)) ?? null, own),
      patienceMs,
    },
    signal,
  );
  const usable = answers.filter(isUsable);
  const isTrusted = usable.some(isFromOwnNode);
  const estimates = isTrusted ? usable.filter(isFromOwnNode) : usable;
  if (estimates.length === 0) return null;

  const fast = lowerMedian(estimates, 'fast');
  const normal = Math.min(fast, lowerMedian(estimates, 'normal'));
  const slow = Math.min(normal, lowerMedian(estimates, 'slow'));

  const [operator, ...backers] = operatorsOf(estimates);
  const isUnbacked = !isTrusted && backers.length === 0 && members.some((each) => each.operator !== operator);
  return isUnbacked && fast > HIGHEST_LONE_RATE ? null : { slow, normal, fast };
}
