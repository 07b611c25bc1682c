/** The median time past of an earlier block. A relative lock counts from it, so no one source may set it back. */
import { problems } from '../problems';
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

const hasBlock = (answer: Answer<number | null>): answer is Answer<number> => answer.value !== null;

function patienceMs(answers: readonly Answer<number | null>[]): number {
  return isSettled(answers.filter(hasBlock), Object.is) ? 0 : GRACE_MS;
}

export async function agreedMedianTimePast(
  members: readonly Member[],
  height: number,
  signal: AbortSignal,
): Promise<number> {
  const answers = await consult(
    members.filter(({ source }) => source.medianTimePast),
    {
      ask: (member, own) =>
        member.ask(async (source, inner) => (await source.medianTimePast?.(height, inner)) ?? null, own),
      patienceMs,
    },
    signal,
  );
  if (answers.length === 0) throw nobodyAnswered(members);
  const times = answers.filter(hasBlock);
  const [earliest, second] = perOperator(times, (time) => time, Math.max);
  // A lone operator is taken at its word, but not against others that lack the block.
  const believed =
    times.find(isFromOwnNode)?.value ?? (operatorsOf(answers).length === 1 ? earliest : second);
  if (believed === undefined) throw problems.blockUnconfirmed({ height });
  return believed;
}
