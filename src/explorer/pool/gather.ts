/** Asks several sources at once, and stops as soon as their answers settle the question. */
import { noAnswer, type Failure } from '../no-answer';
import { SourceError } from '../source';
import type { Member } from './member';
import { onAbort, scoped } from './waiting';

/** How long a second opinion is waited for. */
export const GRACE_MS = 4_000;
/** How long a third is waited for, where two leave some doubt. */
export const LINGER_MS = 1_000;
/** How long sources that let a whole grace period pass are waited for next time. */
const SLOW_GRACE_MS = 300;

export interface Answer<T> {
  readonly member: Member;
  readonly value: T;
}

export interface Poll<T> {
  readonly ask: (member: Member, signal: AbortSignal) => Promise<T>;
  /** How much longer the pending members are worth waiting for, given these answers. 0: it is settled. */
  readonly patienceMs: (answers: readonly Answer<T>[], pending: readonly Member[]) => number;
  /** How long the first answer is waited for, where the question can do without one. */
  readonly firstAnswerMs?: number;
  /** An answer can take many requests, so the grace period starts again for a member that is getting replies. */
  readonly isPaged?: boolean;
  readonly onAnswer?: (answer: Answer<T>) => void;
  /** Told of each member that failed, or that kept the poll waiting to the end. */
  readonly onSilence?: (member: Member) => void;
}

export function operatorsOf(voices: readonly { readonly member: Member }[]): string[] {
  return [...new Set(voices.map(({ member }) => member.operator))];
}

export function isFromOwnNode({ member }: { readonly member: Member }): boolean {
  return member.source.isOwnNode;
}

/** The most operators that gave one and the same answer. */
export function largestAgreement<T>(answers: readonly Answer<T>[], same: (a: T, b: T) => boolean): number {
  const agreeing = (one: Answer<T>): Answer<T>[] =>
    answers.filter((other) => other === one || same(one.value, other.value));
  return Math.max(0, ...answers.map((one) => operatorsOf(agreeing(one)).length));
}

/** The user's node has spoken, two operators agree, or there are three, of which a majority is honest. */
export function isSettled<T>(answers: readonly Answer<T>[], same: (a: T, b: T) => boolean): boolean {
  return (
    answers.some(isFromOwnNode) || largestAgreement(answers, same) >= 2 || operatorsOf(answers).length >= 3
  );
}

/** One number for each operator, lowest first. `pick` chooses among an operator's several sources. */
export function perOperator<T>(
  answers: readonly Answer<T>[],
  read: (value: T) => number,
  pick: (...numbers: number[]) => number,
): number[] {
  return operatorsOf(answers)
    .map((operator) => answers.filter(({ member }) => member.operator === operator))
    .map((own) => pick(...own.map(({ value }) => read(value))))
    .sort((a, b) => a - b);
}

/** Resolves with the answers so far, which may be none. The stragglers are cancelled. */
export function gather<T>(
  members: readonly Member[],
  poll: Poll<T>,
  signal: AbortSignal,
): Promise<Answer<T>[]> {
  const run = (own: AbortSignal): Promise<Answer<T>[]> =>
    new Promise((resolve, reject) => {
      const answers: Answer<T>[] = [];
      const pending = new Set(members);
      let timer: ReturnType<typeof setTimeout> | undefined;
      let isOver = false;
      const finish = (): void => {
        isOver = true;
        clearTimeout(timer);
        resolve(answers);
      };
      const giveUp = (wasFullGrace: boolean): void => {
        for (const member of pending) {
          if (wasFullGrace) member.markSlow();
          poll.onSilence?.(member);
        }
        finish();
      };
      const review = (): void => {
        if (pending.size === 0) return finish();
        clearTimeout(timer);
        const patienceMs =
          answers.length > 0 ? poll.patienceMs(answers, [...pending]) : (poll.firstAnswerMs ?? Infinity);
        if (patienceMs === 0) return finish();
        if (patienceMs === Infinity) return;
        const isHopeless = [...pending].every((member) => member.isSlow);
        const isGrace = patienceMs >= GRACE_MS;
        const watches = poll.isPaged && isGrace ? [...pending].map((member) => member.watchForReplies()) : [];
        const expire = (): void =>
          watches.some((hasReplied) => hasReplied()) ? review() : giveUp(isGrace && !isHopeless);
        timer = setTimeout(expire, isHopeless ? SLOW_GRACE_MS : patienceMs);
      };
      const hear = async (member: Member): Promise<void> => {
        const answer = await poll.ask(member, own).then(
          (value) => ({ member, value }),
          (error: unknown) => {
            if (!(error instanceof SourceError)) throw error;
          },
        );
        if (isOver) return;
        pending.delete(member);
        if (answer) {
          answers.push(answer);
          poll.onAnswer?.(answer);
        } else {
          poll.onSilence?.(member);
        }
        review();
      };
      onAbort(own, finish);
      for (const member of members) hear(member).catch(reject);
      review();
    });
  return scoped({ parents: [signal] }, run);
}

/** Like `gather`, but lets failing sources rest for as long as the others settle the question without them. */
export async function consult<T>(
  members: readonly Member[],
  poll: Poll<T>,
  signal: AbortSignal,
): Promise<Answer<T>[]> {
  const resting = members.filter((member) => member.isResting);
  const ready = members.filter((member) => !resting.includes(member));
  if (new Set(ready.map(({ operator }) => operator)).size < 2) return gather(members, poll, signal);
  const answers = await gather(ready, poll, signal);
  if (answers.length === 0) return gather(resting, poll, signal);
  if (resting.length === 0 || poll.patienceMs(answers, []) < GRACE_MS) return answers;
  const patienceMs: Poll<T>['patienceMs'] = (more, pending) =>
    poll.patienceMs([...answers, ...more], pending);
  return [...answers, ...(await gather(resting, { ...poll, patienceMs, firstAnswerMs: GRACE_MS }, signal))];
}

/** Why each source that has a fault gave no answer. */
export function failuresOf(members: readonly Member[]): Failure[] {
  return members.flatMap((member) => {
    const { operator, detail } = member.health();
    return detail ? { operator, detail, isOutOfReach: member.isOutOfReach } : [];
  });
}

/** The error for a question that nobody answered. */
export function nobodyAnswered(members: readonly Member[]): Error {
  return noAnswer(failuresOf(members));
}
