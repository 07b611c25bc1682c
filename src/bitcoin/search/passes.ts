/** The lock times that a rescue tries, likeliest and cheapest first. */
import { MOST_AHEAD_OF_UTC } from '../../common/gift-day';
import { formatNumber, t } from '../../common/locale';
import { DAY, FIRST_TIME_LOCK, HOUR } from '../../common/locks';
import type { Run } from './template';

/** Whole years in UTC, both included. */
export interface Years {
  readonly from: number;
  readonly to: number;
}

export interface Pass {
  /** In words for people: "every minute of 2030". */
  readonly name: string;
  readonly runs: readonly Run[];
  /** `usual`: each script form. `likely`: those with the key's other compression too. `faulty`: those without a sign byte. */
  readonly scripts: 'usual' | 'likely' | 'faulty';
}

const LAST_LOCK = 0xffff_fffe;
/** The years that a lock time can fall in. */
export const POSSIBLE_YEARS: Years = { from: 1985, to: 2106 };
/** Round values are cheap, so they are tried from here on whatever years are chosen. */
const FIRST_ROUND_YEAR = 2010;

/** Bitcoin reaches it in the 2050s. */
const LAST_NEAR_HEIGHT = 2_500_000;
/** Takes in the test networks, and a height typed with an extra zero. */
export const LAST_HEIGHT = 10_000_000;

function every(step: number, { from, to }: Years): Run {
  const first = Math.max(Date.UTC(from, 0) / 1000, Math.ceil(FIRST_TIME_LOCK / step) * step);
  return { first, last: Math.min(Date.UTC(to + 1, 0) / 1000 - 1, LAST_LOCK), step };
}

/** A gift for 1 January opens as that day starts where it was given, which in UTC may be the year before. */
function eveOf(step: number, { from }: Years): Run[] {
  const newYear = Date.UTC(from, 0) / 1000;
  return newYear > FIRST_TIME_LOCK ? [{ first: newYear - MOST_AHEAD_OF_UTC, last: newYear - 1, step }] : [];
}

function nearestYearsFirst(step: number, { from, to }: Years, thisYear: number): Run[] {
  return Array.from({ length: to - from + 1 }, (_, index) => from + index)
    .sort((a, b) => Math.abs(a - thisYear) - Math.abs(b - thisYear))
    .map((year) => every(step, { from: year, to: year }));
}

export function yearsInWords({ from, to }: Years): string {
  return from === to ? `${from}` : t`${from} to ${to}`;
}

/** Unless the user chose the years, quarter hours and minutes are tried in all of them. */
export function passesFor(years: Years, areChosen: boolean, thisYear: number): Pass[] {
  const allYears = { from: Math.min(years.from, FIRST_ROUND_YEAR), to: POSSIBLE_YEARS.to };
  const fineYears = areChosen ? years : allYears;

  const hours = every(HOUR, allYears);
  const quarters = every(HOUR / 4, fineYears);
  const nearHeights = { first: 0, last: LAST_NEAR_HEIGHT, step: 1 };
  const farHeights = { first: LAST_NEAR_HEIGHT + 1, last: LAST_HEIGHT, step: 1 };
  return [
    { name: t`every day`, runs: [every(DAY, allYears)], scripts: 'likely' },
    { name: t`every hour`, runs: [hours], scripts: 'likely' },
    { name: t`block heights`, runs: [nearHeights], scripts: 'likely' },
    { name: t`every quarter of an hour`, runs: [quarters, ...eveOf(HOUR / 4, fineYears)], scripts: 'likely' },
    {
      name: t`locks with a known fault`,
      runs: [hours, nearHeights, quarters, farHeights],
      scripts: 'faulty',
    },
    {
      name: t`every minute of ${yearsInWords(fineYears)}`,
      runs: nearestYearsFirst(60, fineYears, thisYear),
      scripts: 'likely',
    },
    { name: t`distant block heights`, runs: [farHeights], scripts: 'usual' },
    {
      name: t`every second of ${yearsInWords(years)}`,
      runs: nearestYearsFirst(1, years, thisYear),
      scripts: 'usual',
    },
  ];
}

/** From Taproot's activation to the end of miniscript's numbers. */
export const TAPROOT_YEARS: Years = { from: 2021, to: 2038 };

/** About a year of Bitcoin's blocks. */
const HEIGHT_STRIDE = 50_000;
const STRIDES = { back: 10, ahead: 26 };

/** Each try is slow, so these passes keep near the present, and try seconds only in years that the user chose. */
export function taprootPassesFor(chosen: Years | undefined, thisYear: number, heightNow: number): Pass[] {
  const years = chosen ?? TAPROOT_YEARS;
  const pass = (name: (years: string) => string, step: number, range = years): Pass => ({
    name: name(yearsInWords(range)),
    runs: nearestYearsFirst(step, range, thisYear),
    scripts: 'usual',
  });

  const hours = pass((span) => t`every hour of ${span}`, HOUR);
  const strideNow = Math.floor(heightNow / HEIGHT_STRIDE);
  const [lowest, highest] = [Math.max(0, strideNow - STRIDES.back), strideNow + STRIDES.ahead];
  const heights = Array.from({ length: highest - lowest }, (_, index) => lowest + index)
    .sort((a, b) => Math.abs(a - strideNow) - Math.abs(b - strideNow))
    .map((stride) => ({ first: stride * HEIGHT_STRIDE + 1, last: (stride + 1) * HEIGHT_STRIDE, step: 1 }));
  const [first, last] = [lowest * HEIGHT_STRIDE + 1, highest * HEIGHT_STRIDE];

  return [
    pass((span) => t`every day of ${span}`, DAY, {
      from: Math.min(years.from, FIRST_ROUND_YEAR),
      to: TAPROOT_YEARS.to,
    }),
    { ...hours, runs: [...hours.runs, ...eveOf(HOUR / 4, years)] },
    {
      name: t`block heights ${formatNumber(first)} to ${formatNumber(last)}`,
      runs: heights,
      scripts: 'usual',
    },
    pass((span) => t`every quarter hour of ${span}`, HOUR / 4),
    pass((span) => t`every minute of ${span}`, 60),
    ...(chosen ? [pass((span) => t`every second of ${span}`, 1)] : []),
  ];
}
