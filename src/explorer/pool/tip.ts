/** How far the chain has got. No one source can move it forward, nor, among three, hold it back. */
import type { TipReport } from '../explorer';
import { warnings } from '../problems';
import type { Tip } from '../source';
import {
  consult,
  GRACE_MS,
  isFromOwnNode,
  isSettled,
  nobodyAnswered,
  operatorsOf,
  perOperator,
  type Answer,
} from './gather';
import type { Member } from './member';

/** Honest sources differ by a block or two while one spreads. */
const USUAL_LAG_BLOCKS = 2;
const USUAL_LAG_SECONDS = 2 * 3600;

const sameTip = (a: Tip, b: Tip): boolean => a.height === b.height && a.medianTimePast === b.medianTimePast;

function patienceMs(answers: readonly Answer<Tip>[]): number {
  return isSettled(answers, sameTip) ? 0 : GRACE_MS;
}

/** The furthest point that two operators, or the user's node, have reached. */
function believed(answers: readonly Answer<Tip>[], field: keyof Tip): number {
  const claims = perOperator(answers, (tip) => tip[field], Math.max);
  const secondHighest = Math.max(...claims.slice(0, Math.max(1, claims.length - 1)));
  return Math.max(secondHighest, ...answers.filter(isFromOwnNode).map(({ value }) => value[field]));
}

export async function agreedTip(members: readonly Member[], signal: AbortSignal): Promise<TipReport> {
  const answers = await consult(
    members,
    { ask: (member, own) => member.ask((source, inner) => source.tip(inner), own), patienceMs },
    signal,
  );
  const [operator, ...others] = operatorsOf(answers);
  if (operator === undefined) throw nobodyAnswered(members);

  const tip = { height: believed(answers, 'height'), medianTimePast: believed(answers, 'medianTimePast') };
  if (answers.some(isFromOwnNode)) return { ...tip, warnings: [] };
  if (others.length === 0) return { ...tip, warnings: [warnings.singleSource({ operator })] };

  const isFarAhead = ({ value }: Answer<Tip>): boolean =>
    value.height > tip.height + USUAL_LAG_BLOCKS ||
    value.medianTimePast > tip.medianTimePast + USUAL_LAG_SECONDS;
  const isDisputed = others.length === 1 && answers.some(isFarAhead);
  return { ...tip, warnings: isDisputed ? [warnings.tipsDisagree()] : [] };
}
