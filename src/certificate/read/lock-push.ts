/** Reads the lock that opens a script, backwards from its CLTV opcode. No checksum guards it, so doubt is kept. */
import { hex } from '@scure/base';
import { script as scripts } from 'bitcoinjs-lib';
import { attempt } from '../../common/attempt';
import type { Sheet } from './sheet';

export interface LockReadings {
  readonly start: number;
  /** The instruction that pushes the lock, in hex, likeliest first. */
  readonly pushes: readonly string[];
  readonly isAmbiguous: boolean;
}

const LOOK_BACK = 60;
const HEX_DIGIT = /[0-9a-f]/i;

const byte = (value: number): string => value.toString(16).padStart(2, '0');
const pushOfData = (data: string): string => byte(data.length / 2) + data;
/** bitcoinjs wraps round past 32 bits. Whatever lies out there is as unspendable as the nearest bound. */
const pushOfNumber = (value: number): string =>
  hex.encode(scripts.compile([scripts.number.encode(Math.max(-1, Math.min(value, 0xffff_ffff)))]));
const certain = (start: number, push: string): LockReadings => ({
  start,
  pushes: [push],
  isAmbiguous: false,
});
const textBefore = (sheet: Sheet, end: number): string => sheet.text.slice(Math.max(0, end - LOOK_BACK), end);

export function lockBeforeHex(sheet: Sheet, end: number): LockReadings | undefined {
  const digits = /[0-9a-f]*$/i.exec(textBefore(sheet, end))?.[0].toLowerCase() ?? '';
  const pushes = [8, 7, 6, 5, 4, 3, 2, 1]
    .flatMap((length) => [`4c${byte(length)}`, byte(length)].map((prefix) => `${prefix}.{${2 * length}}$`))
    .flatMap((pattern) => new RegExp(pattern).exec(digits)?.[0] ?? []);
  // Text copied from a PDF can run a label into the script, but a word of its own is likelier.
  const readings = [
    ...pushes.filter(({ length }) => sheet.isBoundary(end - length)),
    ...pushes.filter(({ length }) => sheet.isBoundary(end - length, HEX_DIGIT)),
  ];
  if (readings[0])
    return { start: end - readings[0].length, pushes: [...new Set(readings)], isAmbiguous: false };

  // One opcode pushes a number up to 16. It must not be the last byte of a longer lock that is damaged.
  const start = end - 2;
  const followsBytes = /(?:^|\W)[0-9a-f]{2,10}\s+$/i.test(
    sheet.original.slice(sheet.offsetOf(Math.max(0, start - 12)), sheet.offsetOf(start)),
  );
  const isSmallNumber = /(?:00|4f|5[1-9a-f]|60)$/.test(digits) && sheet.isBoundary(start, HEX_DIGIT);
  return isSmallNumber && !followsBytes ? certain(start, digits.slice(-2)) : undefined;
}

const SMALL_NUMBER = /OP_(?:PUSHNUM_)?(1NEGATE|NEG1|1[0-6]|\d)$/i;
const SIZED_DATA =
  /(?:(?:OP_PUSHBYTES_|OP_DATA_)(\d)(?:0x)?|PUSHDATA\((\d)\)|(OP_PUSHDATA1)?(?:0x0)?(\d)0x|0x)([0-9a-f]+)$/i;
const EARLIER_OPCODE = /(?:OP_[A-Z0-9]{1,20}|ELSE|IF|CHECKSIGVERIFY)$/;

export function lockBeforeOpcodes(sheet: Sheet, end: number): LockReadings | undefined {
  const lock = readLockToken(sheet, end);
  return lock && !EARLIER_OPCODE.test(textBefore(sheet, lock.start)) ? lock : undefined;
}

function readLockToken(sheet: Sheet, end: number): LockReadings | undefined {
  const before = textBefore(sheet, end);
  const small = SMALL_NUMBER.exec(before);
  if (small)
    return certain(end - small[0].length, pushOfNumber(/N/i.test(small[1] ?? '') ? -1 : Number(small[1])));

  const sized = SIZED_DATA.exec(before);
  if (!sized) return readBareNumber(sheet, end);
  const [token, esplora, bitcoinj, longForm, bitcore, data = ''] = sized;
  const length = Number(esplora ?? bitcoinj ?? bitcore ?? Math.floor(data.length / 2));
  if (data.length !== 2 * length) return undefined;
  return certain(end - token.length, (longForm ? '4c' : '') + pushOfData(data));
}

/** Core writes a lock in decimal and bitcoinjs as its bytes in hex, and a wrapped line can split either. */
function readBareNumber(sheet: Sheet, end: number): LockReadings | undefined {
  const run = /-?[0-9a-f]*(?:,\d{3})*$/i.exec(textBefore(sheet, end))?.[0] ?? '';
  const runStart = end - run.length;
  // A dash that touches the number is a minus sign, and any other is a bullet.
  const isNegative =
    run.startsWith('-') && sheet.originalOf({ start: runStart, end: runStart + 2 }).length === 2;
  const startsNumber = (start: number): boolean =>
    isNegative
      ? start === runStart
      : /\w/.test(sheet.text[start] ?? '') &&
        sheet.isBoundary(start, /\w/) &&
        !/\d,$/.test(textBefore(sheet, start));
  const readings = [...run]
    .map((_, index) => runStart + index)
    .filter(startsNumber)
    .flatMap((start) => pushesOf(sheet.text.slice(start, end)).map((push) => ({ start, push })));
  const likely = readings.filter(({ push }) => isLikelyLock(push));
  const pushes = [...new Set([...likely, ...readings].map(({ push }) => push))];
  const first = likely[0] ?? readings[0];
  const isAmbiguous = new Set(likely.map(({ push }) => push)).size > 1;
  return first && { start: first.start, pushes, isAmbiguous };
}

function pushesOf(token: string): string[] {
  const decimal = token.replace(/,/g, '');
  return [
    ...(/^(?:0|-?[1-9]\d{0,12})$/.test(decimal) ? [pushOfNumber(Number(decimal))] : []),
    ...(/^(?:[0-9a-f]{2}){1,6}$/i.test(token) ? [pushOfData(token.toLowerCase())] : []),
  ];
}

/** A height that a chain reaches this century, or a time since Bitcoin began. */
function isLikelyLock(push: string): boolean {
  const [number = new Uint8Array()] = scripts.toStack(hex.decode(push));
  const value = attempt(() => scripts.number.decode(number, 5)) ?? -1;
  return (value >= 0 && value < 10_000_000) || (value > 1_230_000_000 && value < 0xffff_ffff);
}
