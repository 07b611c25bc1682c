/** Lock times in words. As in a transaction, one number holds either a block height or Unix seconds. */

/** Consensus reads a smaller lock time as a block height. */
export const FIRST_TIME_LOCK = 500_000_000;

export const HOUR = 3600;
export const DAY = 24 * HOUR;
export const YEAR = 365.2425 * DAY;

export function isHeightLock(locktime: number): boolean {
  return locktime < FIRST_TIME_LOCK;
}

/** "1 March 2031, 00:00 UTC". Without a time zone, it uses the computer's. */
export function formatTime(unixSeconds: number, timeZone?: string): string {
  const format = (options: Intl.DateTimeFormatOptions): string =>
    new Date(unixSeconds * 1000).toLocaleString('en-GB', { ...options, timeZone });
  const second = unixSeconds % 60 === 0 ? undefined : '2-digit';
  const time = format({ hour: '2-digit', minute: '2-digit', second, timeZoneName: 'short' });
  return `${format({ dateStyle: 'long' })}, ${time}`;
}

export function formatLock(locktime: number, timeZone?: string): string {
  return isHeightLock(locktime) ? `block ${locktime.toLocaleString('en')}` : formatTime(locktime, timeZone);
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** A length of time, rounded as people would say it: "18 years", "1 year and 3 months", "5 hours". */
export function formatDuration(seconds: number): string {
  if (seconds >= 60 * DAY) {
    const months = Math.round(seconds / (YEAR / 12));
    const parts = [
      ...(months >= 12 ? [countOf(Math.floor(months / 12), 'year')] : []),
      ...(months % 12 > 0 ? [countOf(months % 12, 'month')] : []),
    ];
    return parts.join(' and ');
  }
  if (seconds >= 2 * DAY) return countOf(Math.round(seconds / DAY), 'day');
  if (seconds >= 1.5 * HOUR) return countOf(Math.round(seconds / HOUR), 'hour');
  return countOf(Math.max(1, Math.round(seconds / 60)), 'minute');
}

/** A lock as the user typed it: a date, a date and time or Unix seconds, or else a block height. */
export type LockChoice = { readonly until: string } | { readonly height: string };
