import fc from 'fast-check';
import { expect, test } from 'vitest';
import { refusal } from '../../common/testing/refusal';
import {
  fromSequence,
  meetsSequence,
  parseDelay,
  renewalNotice,
  secondsUntilAged,
  toSequence,
} from './delays';

const blocks = (value) => ({ unit: 'blocks', value });
const seconds = (value) => ({ unit: 'seconds', value });
const steps = (count) => seconds(count * 512);
const IN_SECONDS = 0x40_0000;
const DAY = 86_400;

test.each([
  ['1 block|1 bloque|1block', blocks(1)],
  ['26000 blocks|26,000 Blocks| ２６０００  bloques\n', blocks(26_000)],
  ['65535 blocks', blocks(65_535)],
  ['1 second|512 seconds|512 segundos', steps(1)],
  ['513 seconds|1,024 seconds', steps(2)],
  ['1,024,000 seconds', steps(2000)],
  ['1 hour|1 hora', steps(8)],
  ['180 days|180 días|180 dias|180 di\u0301as', steps(30_375)],
  ['388 days', steps(65_475)],
  ['2 weeks|2 semanas|14 days', steps(2363)],
  ['1 month|1 mes', steps(5137)],
  ['1 year|1 AÑO|12 months|12 meses', steps(61_635)],
])('reads %j', (texts, delay) => {
  for (const text of texts.split('|')) expect(parseDelay(text)).toEqual(delay);
});

test.each([
  ['|days|180|1.5 days|-1 day|in 3 days|3 days ago|1,00 days|3 moons|1 constructor', 'not a waiting period'],
  ['0 blocks|0 days|65536 blocks|389 days|2 years', 'at most 388 days'],
])('refuses %j', (texts, cause) => {
  for (const text of texts.split('|')) expect(refusal(() => parseDelay(text)).message).toContain(cause);
});

test.each([
  [blocks(1), 1],
  [blocks(65_535), 0xffff],
  [steps(1), 0x40_0001],
  [steps(65_535), 0x40_ffff],
])('%j is the sequence %d of BIP 68', (delay, sequence) => {
  expect([toSequence(delay), fromSequence(sequence)]).toEqual([sequence, delay]);
});

test('every sequence is read back', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 0xffff }), fc.constantFrom(0, IN_SECONDS), (count, flag) => {
      expect(toSequence(fromSequence(count | flag))).toBe(count | flag);
    }),
  );
});

test('a sequence holds only whole steps', () => {
  expect(refusal(() => toSequence(seconds(1000))).message).toContain('multiple of 512');
  expect(refusal(() => toSequence(blocks(NaN))).message).toContain('at least one block');
});

test.each([
  [144, 144, true],
  [145, 144, true],
  [143, 144, false],
  [0x1_0000 + 143, 144, false],
  [IN_SECONDS + 5, IN_SECONDS + 5, true],
  [IN_SECONDS + 144, 144, false],
  [0xffff, IN_SECONDS + 1, false],
  [2 ** 31 + 144, 144, false],
  [2 ** 31, 0, false],
])('sequence %d meets %d: %s', (sequence, needed, meets) => {
  expect(meetsSequence(sequence, needed)).toBe(meets);
});

test.each([
  [blocks(10), { height: null }, 6000],
  [blocks(10), { height: 1005 }, 6000],
  [blocks(10), { height: 1000 }, 5400],
  [blocks(10), { height: 992 }, 600],
  [blocks(10), { height: 991 }, 0],
  [blocks(10), { height: 1 }, 0],
  [steps(2), { height: null }, 1024],
  [steps(2), { height: 990, startTime: 50_000 - 1023 }, 1],
  [steps(2), { height: 990, startTime: 50_000 - 1024 }, 0],
  [steps(2), { height: 990, startTime: 1 }, 0],
])('%j on the coin %j has %d seconds to go', (delay, coin, left) => {
  expect(secondsUntilAged(delay, coin, { height: 1000, medianTimePast: 50_000 })).toBe(left);
});

test.each([
  [blocks(144 * 8), 2 * DAY],
  [seconds(8 * DAY), 2 * DAY],
  [seconds(360 * DAY), 30 * DAY],
])('%j is renewed %d seconds ahead', (delay, notice) => expect(renewalNotice(delay)).toBe(notice));
