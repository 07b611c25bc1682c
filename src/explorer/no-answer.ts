/** The words for a question that no source answered: one sentence, however many servers there are. */
import { NesteggError, type Outage } from '../common/errors';
import { t } from '../common/locale';

export interface Failure {
  readonly operator: string;
  readonly detail: string;
  /** Nothing came back. Otherwise it answered, but wrongly or with a refusal. */
  readonly isOutOfReach: boolean;
}

function detailsOf(failures: readonly Failure[]): string[] {
  return [...new Set(failures.map(({ operator, detail }) => `${operator}: ${detail.replace(/\.?$/, '.')}`))];
}

function isCutOff(failures: readonly Failure[]): boolean {
  return failures.length > 0 && failures.every(({ isOutOfReach }) => isOutOfReach);
}

/** Where a single server answered wrongly, its fault is what the user has to mend, so the message names it. */
function withLoneFault(sentence: string, failures: readonly Failure[]): string {
  const faults = detailsOf(failures.filter(({ isOutOfReach }) => !isOutOfReach));
  return faults.length === 1 ? `${sentence} ${faults[0]}` : sentence;
}

export function noAnswer(failures: readonly Failure[]): NesteggError {
  const cause = isCutOff(failures) ? 'unreachable' : 'bad-answers';
  const message =
    cause === 'unreachable'
      ? t`No server could be reached; your coins are not affected.`
      : withLoneFault(t`No server gave a usable answer; your coins are not affected.`, failures);
  const values: Outage = { cause, details: detailsOf(failures) };
  return new NesteggError('SOURCES_UNAVAILABLE', message, values);
}

/** For a broadcast. It promises nothing about the coins: a server that never replied may have passed it on. */
export function whyNoAnswer(failures: readonly Failure[]): string {
  return isCutOff(failures)
    ? t`No server could be reached.`
    : withLoneFault(t`No server gave a usable answer.`, failures);
}
