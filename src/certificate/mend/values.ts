/** What the text of one typed field comes to. */
import { hex } from '@scure/base';
import { script as scripts } from 'bitcoinjs-lib';
import { parseMoment } from '../../bitcoin/locks/dates';
import { attempt } from '../../common/attempt';
import { startsOfDay } from '../../common/gift-day';
import { DAY } from '../../common/locks';
import { likenessOf } from './likeness';
import { DIGITS, fillsOf } from './variants';

/** People copy in groups, with gaps or dashes between. */
export const squeeze = (text: string): string => text.normalize('NFKC').replace(/[\s\p{Cf}\p{Pd}]/gu, '');

export const isDescriptor = (text: string): boolean => /[()]/.test(text);

/** A descriptor without its gaps, or a script in small hex digits with `?` for whatever is none. */
export function scriptText(typed: string): string {
  const text = squeeze(typed);
  if (isDescriptor(text)) return text.replace(/[‘’′]/g, "'").replace(/[^!-~]/g, '?');
  return (
    /OP_|CHECKSIG/i.test(text) ? fromOpcodes(text.toLowerCase()) : text.toLowerCase().replace(/^0x/, '')
  )
    .replaceAll('o', '0')
    .replace(/[il]/g, '1')
    .replace(/[^\da-f]/g, '?');
}

export const pushOf = (locktime: number): string =>
  hex.encode(scripts.compile([scripts.number.encode(locktime)]));

/** The two single-key scripts, as Open Savings and Bitcoin Core spell them. Damage to an opcode's name is dropped. */
function fromOpcodes(text: string): string {
  const find = (...spellings: string[]): { start: number; end: number; score: number } =>
    spellings.map((each) => likenessOf(each, text)).reduce((a, b) => (b.score > a.score ? b : a));
  const drop = find('op_nop2op_drop', 'op_checklocktimeverifyop_drop', 'op_cltvop_drop');
  const [open, close] = [find('op_dupop_hash160'), find('op_equalverifyop_checksig')];
  const lock = text.slice(0, drop.start);
  const [, number] = /^(?:op_)?(\d{1,10})$/.exec(lock) ?? [];
  const data = lock.replace(/^.{0,2}x|^.{3}/, '');
  const push = number ? pushOf(Number(number)) : `0${Math.round(data.length / 2)}${data}`;
  const between = (start: number, end: number): string => text.slice(start, end).replace(/^.{0,3}x/, '');
  if (open.score + close.score > 20) {
    const hash = between(open.end, close.start);
    return `${push}b17576a914${hash.length === 44 ? hash.slice(4) : hash}88ac`;
  }
  const key = between(drop.end, find('op_checksig').start);
  return `${push}b175${key.length > 100 ? 41 : 21}${key}ac`;
}

const LAST_LOCK = 0xffff_fffe;

/** A lock time, a height or a date. A time of day without a zone is UTC, as on the page. Throws for anything else. */
export function readLock(text: string): number {
  const isNumber =
    /^(?:[\d\s]+|\d{1,3}(?:[,.'’_]\d{3})+)$/.test(text.trim()) && !/^\s*\d+ \d\d? \d+\s*$/.test(text);
  const number = Number(text.replace(/\D/g, ''));
  return isNumber && number > 0 && number <= LAST_LOCK ? number : parseMoment(text, 'UTC');
}

export function lockIn(text: string): number | undefined {
  const lock = text.includes('?') ? undefined : attempt(() => readLock(text));
  return lock !== undefined && lock <= LAST_LOCK ? lock : undefined;
}

const MAX_DATE_FILLS = 1000;

/** A date with no time of day, as on a gift's card. */
export const isTypedDay = (text: string): boolean => /\p{L}|[-/]/u.test(text) && !text.includes(':');

/** 00:00 UTC of each day that a typed one may be. */
export function midnightsOf(text: string, maxFills: number): number[] {
  if (!isTypedDay(text)) return [];
  return [...fillsOf(text, DIGITS, maxFills)].flatMap((fill) => lockIn(fill) ?? []);
}

/**
 * Whether a typed lock may be this one. A date without a time of day stands for any moment of that day in UTC, and
 * for its start in any time zone.
 */
export function lockFits(text: string, locktime: number): boolean {
  const digits = squeeze(text).replace(/[,.'’_]/g, '');
  if (/^[\d?]+$/.test(digits) && new RegExp(`^${digits.replaceAll('?', '\\d')}$`).test(`${locktime}`))
    return true;
  if (!isTypedDay(text))
    return [...fillsOf(text, DIGITS, MAX_DATE_FILLS)].some((fill) => lockIn(fill) === locktime);
  return midnightsOf(text, MAX_DATE_FILLS).some(
    (midnight) => midnight === locktime - (locktime % DAY) || startsOfDay(midnight).includes(locktime),
  );
}

/** The lock of a single-key script or descriptor, if that part of it is whole. */
export function lockOfScript(text: string): number | undefined {
  const [, number] = /after\((\d{1,10})\)/.exec(text) ?? [];
  if (number) return lockIn(number);
  const [, push = ''] =
    /^((?:..){1,6}?)[b?][1?][7?][5?]/.exec(text) ?? /^.{68}ad(.{2,10})b1$/.exec(text) ?? [];
  const value = attempt(() => scripts.number.decode(scripts.toStack(hex.decode(push))[0] as Uint8Array, 5));
  return value && pushOf(value) === push ? lockIn(`${value}`) : undefined;
}
