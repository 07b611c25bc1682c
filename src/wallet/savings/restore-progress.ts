/** Where a restore stands, in words. */
import { t } from '../../common/locale';
import { formatDuration } from '../../common/locks';
import type { Progress } from '../../common/task';

export interface RoundProgress {
  readonly round: 1 | 2;
  /** 1 where there is no second operator, or where the user's node is asked. */
  readonly rounds: 1 | 2;
  /** Addresses, in this round. */
  readonly done: number;
  readonly total: number;
  readonly msLeft?: number;
}

export interface RestoreProgress extends Progress, RoundProgress {
  /** Set when the wait is long enough to be worth shortening. */
  readonly hint?: string;
}

const LONG_WAIT_MS = 3 * 60_000;

function roundInWords({ round, rounds }: RoundProgress): string {
  if (rounds === 1) return t`Looking for vaults`;
  return round === 1 ? t`Round 1 of 2: looking for vaults` : t`Round 2 of 2: asking a second source`;
}

export function progressOf(progress: RoundProgress): RestoreProgress {
  const { msLeft = 0 } = progress;
  const round = roundInWords(progress);
  return {
    ...progress,
    step: msLeft < 45_000 ? round : t`${round} (about ${formatDuration(msLeft / 1000)} left)`,
    ...(msLeft >= LONG_WAIT_MS && {
      hint: t`Servers limit how much they are asked, so Nestegg takes its time and carries on by itself. More sources, fewer years or known dates are quicker.`,
    }),
  };
}

export function finishedInWords({ round, rounds }: RoundProgress): string {
  if (rounds === 1) return t`Every address has been checked.`;
  return round === 2
    ? t`Round 2 of 2 is finished: two sources have answered for every address.`
    : t`Round 1 of 2 is finished: every address has been checked once. Round 2 asks another source about each, so that none can hide a vault.`;
}
