import { hex } from '@scure/base';
import { script as scripts } from 'bitcoinjs-lib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromNumber, instructionsOf, isShortest, isTrue, toNumber } from './instructions';

const read = (digits) =>
  instructionsOf(hex.decode(digits))?.map((each) => [each.data && hex.encode(each.data), isShortest(each)]);

test.each([
  ['00', '', true],
  ['4f', '81', true],
  ['51', '01', true],
  ['60', '10', true],
  ['50', undefined, true],
  ['61', undefined, true],
  ['0111', '11', true],
  ['0110', '10', false],
  ['4c02aabb', 'aabb', false],
  ['4d0200aabb', 'aabb', false],
  ['4e02000000aabb', 'aabb', false],
  [`4c4c${'aa'.repeat(76)}`, 'aa'.repeat(76), true],
  [`4d0001${'aa'.repeat(256)}`, 'aa'.repeat(256), true],
])('instruction %# pushes its data, in its shortest form or not', (digits, data, shortest) => {
  expect(read(`${digits}75`)).toEqual([
    [data, shortest],
    [undefined, true],
  ]);
});

test.each(['01', '03aabb', '4c', '4c02aa', '4d01', '4effffffffaa'])('%s is cut short', (digits) => {
  expect(read(digits)).toBe(undefined);
});

test('any bytes split where bitcoinjs-lib splits them, and join up again', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 12 }), (script) => {
      const instructions = instructionsOf(script);
      expect(instructions?.length).toBe(scripts.decompile(script)?.length);
      if (instructions) expect(instructions.flatMap(({ bytes }) => [...bytes])).toEqual([...script]);
    }),
  );
});

test('a number reads back', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1 - 2 ** 32, max: 2 ** 32 - 1 }),
      (value) => toNumber(fromNumber(value)) === value,
    ),
  );
});

test.each([
  ['', 0],
  ['80', 0],
  ['0080', 0],
  ['0500', 5],
  ['8000', 128],
  ['8080', -128],
])('%j is the number %i', (digits, value) => {
  expect([toNumber(hex.decode(digits)), isTrue(hex.decode(digits))]).toEqual([value, value !== 0]);
});
