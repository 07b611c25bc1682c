/** Relative locks (BIP 68): a coin must sit unmoved for a number of blocks, or of 512-second steps. */
import type { Delay } from '../../common/kinds';
import { DAY, YEAR } from '../../common/locks';
import type { ChainPosition } from './locks';
import { lockProblems } from '../problems';

const TIME_FLAG = 1 << 22;
const MAX_STEPS = 0xffff;
const STEP_SECONDS = 512;

const SECONDS_IN: Readonly<Record<string, number>> = {
  second: 1,
  hour: 3600,
  day: DAY,
  week: 7 * DAY,
  month: YEAR / 12,
  year: YEAR,
};

/** Without a final s, as the units above. */
const SPANISH_UNITS = new Map(
  Object.entries({
    segundo: 'second',
    hora: 'hour',
    dia: 'day',
    día: 'day',
    semana: 'week',
    me: 'month',
    mese: 'month',
    año: 'year',
    bloque: 'block',
  }),
);

/** Reads "180 days", "1 year" or "26000 blocks". A time is rounded up to a whole step. */
export function parseDelay(text: string): Delay {
  const clean = text.normalize('NFKC').trim().toLowerCase();
  const [, digits = '', word = ''] = /^(\d{1,9}|\d{1,3}(?:,\d{3}){1,2})\s*([a-zíñ]+?)s?$/.exec(clean) ?? [];
  const unit = SPANISH_UNITS.get(word) ?? word;
  const count = Number(digits.replaceAll(',', ''));
  const seconds = Object.hasOwn(SECONDS_IN, unit) ? SECONDS_IN[unit] : undefined;
  if (!seconds && unit !== 'block') throw lockProblems.notADelay();
  const delay: Delay = seconds
    ? { unit: 'seconds', value: Math.ceil((count * seconds) / STEP_SECONDS) * STEP_SECONDS }
    : { unit: 'blocks', value: count };
  return fromSequence(toSequence(delay));
}

export function toSequence({ unit, value }: Delay): number {
  const steps = unit === 'blocks' ? value : value / STEP_SECONDS;
  if (!(steps >= 1 && steps <= MAX_STEPS)) throw lockProblems.delayOutOfRange();
  if (!Number.isInteger(steps)) throw lockProblems.unevenDelay();
  return unit === 'blocks' ? steps : steps | TIME_FLAG;
}

export function fromSequence(sequence: number): Delay {
  const steps = sequence & MAX_STEPS;
  return sequence & TIME_FLAG
    ? { unit: 'seconds', value: steps * STEP_SECONDS }
    : { unit: 'blocks', value: steps };
}

/** Whether an input with this sequence meets a script's `needed` (BIP 112). */
export function meetsSequence(sequence: number, needed: number): boolean {
  const [has, needs] = [fromSequence(sequence), fromSequence(needed)];
  return sequence < 2 ** 31 && has.unit === needs.unit && has.value >= needs.value;
}

export interface CoinAge {
  /** `null` while unconfirmed: its clock has not started. */
  readonly height: number | null;
  /** The median time past of the block before the coin's. Only a delay in seconds needs it. */
  readonly startTime?: number;
}

/** 0 once a node takes the spend, and else an estimate. */
export function secondsUntilAged({ unit, value }: Delay, coin: CoinAge, tip: ChainPosition): number {
  if (unit === 'seconds')
    return Math.max(0, (coin.startTime ?? tip.medianTimePast) + value - tip.medianTimePast);
  const confirmations = coin.height === null ? 0 : Math.max(0, tip.height - coin.height + 1);
  return Math.max(0, value - confirmations) * 600;
}

/** An owner is told this many seconds before the heir can spend. */
export const RENEWAL_NOTICE = 30 * DAY;

/** How many seconds ahead to remind an owner to renew: 30 days, or the last quarter of a shorter delay. */
export function renewalNotice({ unit, value }: Delay): number {
  return Math.min(RENEWAL_NOTICE, (unit === 'blocks' ? value * 600 : value) / 4);
}
