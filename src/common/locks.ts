/** Lock times in words. As in a transaction, one number holds either a block height or Unix seconds. */
import { countOf } from './counts';
import { DEFAULT_LOCALE, formatList, formatNumber, locale, t } from './locale';

/** Consensus reads a smaller lock time as a block height. */
export const FIRST_TIME_LOCK = 500_000_000;

export const HOUR = 3600;
export const DAY = 24 * HOUR;
export const YEAR = 365.2425 * DAY;

export function isHeightLock(locktime: number): boolean {
  return locktime < FIRST_TIME_LOCK;
}

/** A search of the wallet words every vault's date. The computer's own zone may change, so it is not among these. */
const dayFormats = new Map<string, Intl.DateTimeFormat>();

/** "1 March 2031". Without a time zone, it uses the computer's. */
export function formatDay(unixSeconds: number, timeZone?: string): string {
  const [date, { dateTag }] = [new Date(unixSeconds * 1000), locale()];
  const options = { dateStyle: 'long', timeZone } as const;
  if (timeZone === undefined || Number.isNaN(date.getTime()))
    return date.toLocaleDateString(dateTag, options);
  const key = `${dateTag} ${timeZone}`;
  const format = dayFormats.get(key) ?? new Intl.DateTimeFormat(dateTag, options);
  dayFormats.set(key, format);
  return format.format(date);
}

/** "March 2031", for an estimate. */
export function formatMonth(unixSeconds: number, timeZone?: string): string {
  return new Date(unixSeconds * 1000).toLocaleDateString(locale().dateTag, {
    month: 'long',
    year: 'numeric',
    timeZone,
  });
}

const ENGLISH_MONTHS =
  'January February March April May June July August September October November December'.split(' ');

/** The command's only form of a time. The first use of `Intl` would add a tenth to a quick command. */
function formatEnglishUtc(unixSeconds: number): string {
  const date = new Date(unixSeconds * 1000);
  const clock = date.toISOString().slice(11, unixSeconds % 60 === 0 ? 16 : 19);
  return `${date.getUTCDate()} ${ENGLISH_MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}, ${clock} UTC`;
}

/** "1 March 2031, 00:00 UTC". */
export function formatTime(unixSeconds: number, timeZone?: string): string {
  const isLockTime = unixSeconds >= 0 && unixSeconds < 2 ** 32;
  if (isLockTime && timeZone === 'UTC' && locale() === DEFAULT_LOCALE) return formatEnglishUtc(unixSeconds);
  const second = unixSeconds % 60 === 0 ? undefined : '2-digit';
  const options = { hour: '2-digit', minute: '2-digit', second, timeZoneName: 'short', timeZone } as const;
  return `${formatDay(unixSeconds, timeZone)}, ${new Date(unixSeconds * 1000).toLocaleTimeString(locale().dateTag, options)}`;
}

export function formatLock(locktime: number, timeZone?: string): string {
  return isHeightLock(locktime) ? t`block ${formatNumber(locktime)}` : formatTime(locktime, timeZone);
}

/** A length of time, rounded as people would say it: "18 years", "1 year and 3 months", "5 hours". */
export function formatDuration(seconds: number): string {
  if (seconds >= 60 * DAY) {
    const months = Math.round(seconds / (YEAR / 12));
    const parts = [
      ...(months >= 12 ? [countOf(Math.floor(months / 12), 'year')] : []),
      ...(months % 12 > 0 ? [countOf(months % 12, 'month')] : []),
    ];
    return formatList(parts);
  }
  if (seconds >= 2 * DAY) return countOf(Math.round(seconds / DAY), 'day');
  if (seconds >= 1.5 * HOUR) return countOf(Math.round(seconds / HOUR), 'hour');
  return countOf(Math.max(1, Math.round(seconds / 60)), 'minute');
}

/** A lock as the user typed it: a date, a date and time or Unix seconds, or else a block height. */
export type LockChoice = { readonly until: string } | { readonly height: string };
