/** For bulk questions, which would use up every source's allowance if all were asked. */
import { gather, GRACE_MS, isFromOwnNode, nobodyAnswered, operatorsOf, type Answer } from '../pool/gather';
import type { Member } from '../pool/member';

/**
 * Asks the two quickest operators, and the next in place of one that fails or cannot tell (`null`). The user's node
 * needs no second. Empty when all who replied cannot tell.
 */
export async function askTwo<T>(
  members: readonly Member[],
  ask: (member: Member, signal: AbortSignal) => Promise<T | null>,
  signal: AbortSignal,
): Promise<Answer<T>[]> {
  const isNode = (member: Member): number => Number(member.source.isOwnNode);
  let untried = [...members].sort((a, b) => isNode(b) - isNode(a) || a.expectedWaitMs - b.expectedWaitMs);
  const answers: Answer<T>[] = [];
  const tells = (reply: Answer<T | null>): reply is Answer<T> => reply.value !== null;
  const patienceMs = (replies: readonly Answer<T | null>[]): number =>
    answers.length > 0 || replies.some(tells) ? GRACE_MS : Infinity;
  let hasReply = false;
  while (answers.length < 2 && !answers.some(isFromOwnNode)) {
    if (answers.length > 0) {
      const heard = operatorsOf(answers);
      untried = untried.filter((each) => !heard.includes(each.operator) && !each.isResting && !each.isSlow);
    }
    const [first] = untried;
    if (!first) break;
    const needsSecond = answers.length === 0 && !first.source.isOwnNode;
    const second = needsSecond && untried.find(({ operator }) => operator !== first.operator);
    const chosen = second ? [first, second] : [first];
    untried = untried.filter((member) => !chosen.includes(member));
    const firstAnswerMs = answers.length > 0 ? GRACE_MS : undefined;
    const replies = await gather(chosen, { ask, patienceMs, firstAnswerMs, isPaged: true }, signal);
    hasReply ||= replies.length > 0;
    answers.push(...replies.filter(tells));
  }
  if (!hasReply) throw nobodyAnswered(members);
  return answers;
}
