import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addToRows, fromLimbs, rowOf, sumsOf, toLimbs, widthOf } from './limbs';

test('a row has the limbs of the payload, and one for the checksum', () => {
  expect([32, 33, 34, 39].map((payloadBytes) => widthOf({ payloadBytes }))).toEqual([9, 10, 10, 11]);
  expect([...toLimbs(0x5_0000_0007n, 3)]).toEqual([0, 5, 7]);
});

test('a carry runs through full limbs, and a full limb alone makes none', () => {
  const table = Uint32Array.of(0, 0xffff_ffff, 0xffff_ffff, 0, 0, 0xffff_fffe);
  expect([...addToRows(table, Uint32Array.of(0, 0, 1))]).toEqual([1, 0, 0, 0, 0, 0xffff_ffff]);
});

test('the sums are those of bigint, with the first group changing fastest', () => {
  const number = fc.bigInt(0n, 2n ** 90n);
  const group = fc.array(number, { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(number, group, group, (start, first, second) => {
      const table = sumsOf(start, [first, second], 3);
      const sums = Array.from({ length: table.length / 3 }, (_, row) => fromLimbs(rowOf(table, row, 3)));
      expect(sums).toEqual(second.flatMap((b) => first.map((a) => start + a + b)));
    }),
  );
});
