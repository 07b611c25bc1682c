/** The lock times that a rescue tries, likeliest and cheapest first. */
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

export function yearsInWords({ from, to }: Years): string {
  return from === to ? `${from}` : `${from} to ${to}`;
}

/** Unless the user chose the years, quarter hours and minutes are tried in all of them. */
export function planPasses(years: Years, areChosen: boolean, thisYear: number): Pass[] {
  const allYears = { from: Math.min(years.from, FIRST_ROUND_YEAR), to: POSSIBLE_YEARS.to };
  const fineYears = areChosen ? years : allYears;
  const nearestFirst = (step: number, { from, to }: Years): Run[] =>
    Array.from({ length: to - from + 1 }, (_, index) => from + index)
      .sort((a, b) => Math.abs(a - thisYear) - Math.abs(b - thisYear))
      .map((year) => every(step, { from: year, to: year }));

  const hours = every(HOUR, allYears);
  const quarters = every(HOUR / 4, fineYears);
  const nearHeights = { first: 0, last: LAST_NEAR_HEIGHT, step: 1 };
  const farHeights = { first: LAST_NEAR_HEIGHT + 1, last: LAST_HEIGHT, step: 1 };
  return [
    { name: 'every day', runs: [every(DAY, allYears)], scripts: 'likely' },
    { name: 'every hour', runs: [hours], scripts: 'likely' },
    { name: 'block heights', runs: [nearHeights], scripts: 'likely' },
    { name: 'every quarter of an hour', runs: [quarters], scripts: 'likely' },
    { name: 'locks with a known fault', runs: [hours, nearHeights, quarters, farHeights], scripts: 'faulty' },
    {
      name: `every minute of ${yearsInWords(fineYears)}`,
      runs: nearestFirst(60, fineYears),
      scripts: 'likely',
    },
    { name: 'distant block heights', runs: [farHeights], scripts: 'usual' },
    { name: `every second of ${yearsInWords(years)}`, runs: nearestFirst(1, years), scripts: 'usual' },
  ];
}
