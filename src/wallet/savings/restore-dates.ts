/** The unlock dates that someone remembers, as they type or paste them. */
import { parseMoment, type TimeZone } from '../../bitcoin/locks/dates';
import { hasCode, type Warning } from '../../common/errors';
import { DAY, formatDay } from '../../common/locks';
import { problems, warnings } from './restore-problems';
import { checkYear, yearOfDay, type Years } from './restore-range';

export const MAX_DATES = 1000;
const MAX_LENGTH = 100 * MAX_DATES;

export interface KnownDays {
  /** Since 1970, each once, the earliest first. */
  readonly days: readonly number[];
  readonly warnings: readonly Warning[];
}

const tidy = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[\p{Pd}−]/gu, '-');

/** A comma or a space parts two dates only after a whole one: "March 1, 2031, 12:00" is one. */
function splitDates(text: string): string[] {
  return tidy(text)
    .replace(/(\d{4}(?:[-./]\d\d?[-./]\d\d?)?) ?,(?! *(?:at )?\d\d?:)/g, '$1;')
    .replace(/(\d{4}-\d\d?-\d\d?) +(?=\d{4}-)/g, '$1;')
    .split(/[;\t\r\n\u2028\u2029]/)
    .filter((part) => part.trim());
}

/** Each text may hold several dates. */
export function readDays(texts: readonly string[], timeZone: TimeZone): KnownDays {
  const whole = texts.join('\n');
  const dates = whole.length > MAX_LENGTH ? undefined : splitDates(whole);
  if (!dates || dates.length > MAX_DATES) throw problems.tooManyDates({ max: MAX_DATES });
  if (dates.length === 0) throw problems.noDates();
  const moments = dates.map((date, at) => {
    try {
      return parseMoment(date, timeZone);
    } catch (error) {
      if (dates.length === 1 || !hasCode(error, 'BAD_DATE')) throw error;
      throw problems.badDate({ position: at + 1, reason: error.message });
    }
  });
  const days = [...new Set(moments.map((moment) => Math.floor(moment / DAY)))].sort((a, b) => a - b);
  days.forEach((day) => checkYear(yearOfDay(day)));
  const timed = moments.find((moment) => moment % DAY !== 0);
  return {
    days,
    warnings: timed === undefined ? [] : [warnings.timeOfDay({ day: formatDay(timed, 'UTC') })],
  };
}

/** A typed answer to "Which dates, or roughly which years?". No answer means the usual years. */
export function readDatesOrYears(answer: string): Years & { readonly dates?: readonly string[] } {
  const text = tidy(answer).trim();
  if (!text) return {};
  if (!/^\d{4}(?:(?:[ ,;-]|to|or|and)+\d{4})*$/i.test(text)) return { dates: [text] };
  const years = text.split(/\D+/).map(Number);
  return { fromYear: Math.min(...years), toYear: Math.max(...years) };
}
