/** The dates that a restore looks at. */
import type { DayRange } from '../../bitcoin/keys/derivation-kinds';
import { LAST_TIME_LOCK } from '../../bitcoin/locks/locks';
import type { Warning } from '../../common/errors';
import { DAY, YEAR } from '../../common/locks';
import type { VaultRecord } from './file/content';
import { warnings } from './problems';
import { problems } from './restore-problems';

export interface Years {
  readonly fromYear?: number;
  readonly toYear?: number;
}

/** Before this year there was no Nestegg, and so no wallet that made a vault. */
const USUAL_FIRST_YEAR = 2026;
const USUAL_YEARS_AHEAD = 25;
const YEAR_LIMITS = { first: 1986, last: 2106 };

const newYearsDay = (year: number): number => Date.UTC(year, 0, 1) / 1000 / DAY;

export function checkYear(year: number): void {
  if (!Number.isInteger(year) || year < YEAR_LIMITS.first || year > YEAR_LIMITS.last)
    throw problems.badYears(YEAR_LIMITS);
}

/** `now` is in milliseconds. */
export function restoreRange(now: number, { fromYear = USUAL_FIRST_YEAR, toYear }: Years = {}): DayRange {
  const fromDay = newYearsDay(fromYear);
  // A clock that was reset to 1970 must not shorten the search.
  const today = Math.max(now / 1000 / DAY, newYearsDay(USUAL_FIRST_YEAR));
  const lastDay =
    toYear === undefined ? Math.ceil(today + (USUAL_YEARS_AHEAD * YEAR) / DAY) : newYearsDay(toYear + 1) - 1;
  checkYear(fromYear);
  checkYear(toYear ?? fromYear);
  if (lastDay < fromDay) throw problems.badYears(YEAR_LIMITS);
  return { fromDay, toDay: Math.min(lastDay, LAST_TIME_LOCK / DAY) };
}

export const yearOfDay = (day: number): number => new Date(day * DAY * 1000).getUTCFullYear();

/** The words give its key, but a restore with the usual years would not look at its date. */
export function isOutsideUsualRange({ kind, path, locktime, addedAt }: VaultRecord): boolean {
  // Every restore looks at all of BIP 46's dates, and at every funding address.
  if (path === undefined || kind === 'bip46' || locktime === 0) return false;
  const { fromDay, toDay } = restoreRange(addedAt);
  return locktime < fromDay * DAY || locktime > toDay * DAY;
}

export function rangeWarnings(record: VaultRecord): Warning[] {
  return isOutsideUsualRange(record)
    ? [warnings.outsideRange({ year: yearOfDay(record.locktime / DAY) })]
    : [];
}
