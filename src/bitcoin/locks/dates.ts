/** Reads a moment as people type it. Whatever has two readings is refused, never guessed. */
import { Temporal } from 'temporal-polyfill';
import { t } from '../../common/locale';
import { FIRST_TIME_LOCK, formatDay } from '../../common/locks';
import { lockProblems } from '../problems';
import { readSpan, splitWeekday } from './date-words';

/** Both languages are always read, so that a date typed in either means the same everywhere. */
const MONTHS = [
  'january february march april may june july august september october november december',
  'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre',
].flatMap((names) => names.split(' '));

const TIME_OF_DAY =
  /(?:,? (?:at )?|t)(\d{1,2})(?::(\d{2})(?::(\d{2})(?:\.0+)?)?|(?= ?[ap]\.?m)) ?(?:([ap])\.?m\.?)? ?(z|(?:utc|gmt)?[+-]\d{2}(?::?\d{2})?|utc|gmt)?$/;

interface Day {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** A function is called only if the zone matters, as finding the computer's zone is slow. */
export type TimeZone = string | (() => string);

/**
 * Unix seconds. A date alone is 00:00 UTC; a time of day without an offset is in `timeZone`.
 * With `nowMs`, "in 5 years" is that date, counted from the user's today.
 */
export function parseMoment(text: string, timeZone: TimeZone, nowMs?: number): number {
  const clean = cleanMoment(text);
  if (clean.length > 80) throw lockProblems.notADate();
  if (/^\d+$/.test(clean)) return readUnixSeconds(clean);

  const time = TIME_OF_DAY.exec(clean);
  const zone = (): string => (typeof timeZone === 'string' ? timeZone : timeZone());
  const { weekday, rest } = splitWeekday(clean.slice(0, time?.index));
  const span = readSpan(rest);
  const day = span && nowMs !== undefined ? dayAfter(span, nowMs, zone()) : readDay(rest);
  const midnight = midnightUtc(day);
  // A weekday that does not fit shows a slip in the date.
  if (weekday !== undefined && weekday !== new Date(midnight * 1000).getUTCDay())
    throw lockProblems.wrongWeekday({ date: inWords(day) });
  if (!time) return midnight;
  const wallClock = Temporal.PlainDate.from(day).toPlainDateTime(readTimeOfDay(time));
  return resolveInZone(wallClock, readOffset(time[5]) ?? zone());
}

/** For a text that `parseMoment` reads: whether it names a day, and no moment of it. */
export function isDateAlone(text: string): boolean {
  const clean = cleanMoment(text);
  return !/^\d+$/.test(clean) && !TIME_OF_DAY.test(clean);
}

function cleanMoment(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase();
}

function dayAfter(span: Temporal.DurationLike, nowMs: number, timeZone: string): Day {
  const today = Temporal.Instant.fromEpochMilliseconds(nowMs).toZonedDateTimeISO(timeZone).toPlainDate();
  const { year, month, day } = today.add(span);
  return { year, month, day };
}

function readUnixSeconds(digits: string): number {
  const value = Number(digits);
  const [, year, month = '01', day = '01'] = /^(2[01]\d\d)(?:(0[1-9]|1[0-2])([0-3]\d))?$/.exec(digits) ?? [];
  if (year) throw lockProblems.digitsAsDate({ suggestion: `${year}-${month}-${day}` });
  if (value < FIRST_TIME_LOCK) throw lockProblems.heightAsTime({ value });
  if (digits.length === 13) throw lockProblems.milliseconds({ seconds: Math.floor(value / 1000) });
  return value;
}

function readDay(text: string): Day {
  const parts = text
    .replace(/(\d)(st|nd|rd|th)\b( of\b)?/, '$1')
    .split(/[ ,./-]+/)
    .filter((part) => part && part !== 'de' && part !== 'del');
  const [first = '', second = '', third = ''] = parts;
  if (parts.length !== 3) throw lockProblems.notADate();

  const [year, rest] = /^\d{4}$/.test(first) ? [first, [second, third]] : [third, [first, second]];
  if (/^\d{2}$/.test(year)) throw lockProblems.shortYear();
  const numbers = rest.filter((part) => /^\d{1,2}$/.test(part)).map(Number);
  const namedMonth = rest.map(monthNumber).find((month) => month > 0);
  const [a, b] = numbers;
  if (!/^\d{4}$/.test(year) || a === undefined) throw lockProblems.notADate();
  if (namedMonth) return { year: Number(year), month: namedMonth, day: a };
  if (b === undefined) throw lockProblems.notADate();

  const dayFirst = { year: Number(year), month: b, day: a };
  const monthFirst = { year: Number(year), month: a, day: b };
  if (year === first || b > 12) return monthFirst;
  if (a > 12 || a === b || a === 0 || b === 0) return dayFirst;
  throw lockProblems.ambiguousDate({ dayFirst: inWords(dayFirst), monthFirst: inWords(monthFirst) });
}

function monthNumber(word: string): number {
  return word.length < 3 ? 0 : (MONTHS.findIndex((month) => month.startsWith(word)) % 12) + 1;
}

/** The day may not exist, so it is put into a day that does. */
function inWords({ year, month, day }: Day): string {
  if (month < 1 || month > 12) return t`month ${month}`;
  const sample = formatDay(Date.UTC(2000, month - 1, 27) / 1000, 'UTC');
  return sample.replace(/2000|27/g, (part) => String(part === '27' ? day : year));
}

/** Without Temporal, which is slow to load. A day that does not exist spills into another month. */
function midnightUtc(day: Day): number {
  const date = new Date(0);
  date.setUTCFullYear(day.year, day.month - 1, day.day);
  if (date.getUTCMonth() !== day.month - 1) throw lockProblems.noSuchDay({ date: inWords(day) });
  return date.getTime() / 1000;
}

function readTimeOfDay([, hours, minutes = '0', seconds = '0', half]: RegExpExecArray): Temporal.PlainTime {
  const [hour, minute, second] = [Number(hours), Number(minutes), Number(seconds)];
  if ((half ? hour < 1 || hour > 12 : hour > 23) || minute > 59 || second > 59)
    throw lockProblems.noSuchTime();
  return new Temporal.PlainTime(half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour, minute, second);
}

function readOffset(text: string | undefined): string | undefined {
  if (!text) return undefined;
  const [, sign = '+', hours = '00', minutes = '00'] = /([+-])(\d{2}):?(\d{2})?/.exec(text) ?? [];
  if (Number(hours) > 14 || Number(minutes) > 59) throw lockProblems.noSuchTime();
  return `${sign}${hours}:${minutes}`;
}

function resolveInZone(wallClock: Temporal.PlainDateTime, timeZone: string): number {
  const earlier = wallClock.toZonedDateTime(timeZone, { disambiguation: 'earlier' });
  const later = wallClock.toZonedDateTime(timeZone, { disambiguation: 'later' });
  if (earlier.equals(later)) return earlier.epochMilliseconds / 1000;
  if (!earlier.toPlainDateTime().equals(wallClock)) throw lockProblems.skippedTime({ timeZone });
  throw lockProblems.repeatedTime({ timeZone, first: earlier.offset, second: later.offset });
}
