/**
 * A gift's day, written 2031-12-31. The gift opens as that day starts where it was given, which in UTC may be the day
 * before. The certificate carries the day, so that it reads the same everywhere.
 */
import { formatDay, HOUR } from './locks';

/** The world's clocks run from 14 hours ahead of UTC to 12 behind, in steps of a quarter of an hour. */
export const MOST_AHEAD_OF_UTC = 14 * HOUR;
const MOST_BEHIND_UTC = 12 * HOUR;
const ZONE_STEP = HOUR / 4;

/** 00:00 UTC of the day, in Unix seconds. Undefined if the text is no day. */
export function midnightOf(day: string): number | undefined {
  const date = new Date(`${day}T00:00:00Z`);
  const isDay = !Number.isNaN(date.getTime()) && date.toISOString().slice(0, 10) === day;
  return isDay ? date.getTime() / 1000 : undefined;
}

export function utcDayOf(unixSeconds: number): string {
  return new Date(unixSeconds * 1000).toISOString().slice(0, 10);
}

/** Every moment at which a day starts somewhere, given its 00:00 UTC. */
export function startsOfDay(midnight: number): number[] {
  const count = (MOST_AHEAD_OF_UTC + MOST_BEHIND_UTC) / ZONE_STEP + 1;
  return Array.from({ length: count }, (_, index) => midnight - MOST_AHEAD_OF_UTC + index * ZONE_STEP);
}

/** Nothing proves a day but the lock, so a day that does not start at the lock time anywhere is never shown. */
export function provenDay(day: string | undefined, locktime: number | undefined): string | undefined {
  const midnight = day === undefined ? undefined : midnightOf(day);
  return midnight !== undefined && startsOfDay(midnight).includes(locktime ?? NaN) ? day : undefined;
}

/** "1 March 2031", in every time zone. */
export function formatGiftDay(day: string): string {
  return formatDay(Date.parse(day) / 1000, 'UTC');
}
