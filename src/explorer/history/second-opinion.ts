/** For bulk questions, which would use up every source's allowance if all were asked. */
import { gather, GRACE_MS, isFromOwnNode, nobodyAnswered, operatorsOf, type Answer } from '../pool/gather';
import type { Member } from '../pool/member';

/** Asks the two quickest operators, and the next in place of one that fails. The user's node needs no second. */
export async function askTwo<T>(
  members: readonly Member[],
  ask: (member: Member, signal: AbortSignal) => Promise<T>,
  signal: AbortSignal,
): Promise<Answer<T>[]> {
  const isNode = (member: Member): number => Number(member.source.isOwnNode);
  let untried = [...members].sort((a, b) => isNode(b) - isNode(a) || a.expectedWaitMs - b.expectedWaitMs);
  const answers: Answer<T>[] = [];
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
    answers.push(
      ...(await gather(chosen, { ask, patienceMs: () => GRACE_MS, firstAnswerMs, isPaged: true }, signal)),
    );
  }
  if (answers.length === 0) throw nobodyAnswered(members);
  return answers;
}
