/** Large numbers as rows of 32-bit limbs, the highest first. Millions of sums are too slow with `bigint`. */
import type { Layout } from './pattern';

/** The payload's limbs, and one for the checksum. */
export const widthOf = ({ payloadBytes }: Layout): number => Math.ceil(payloadBytes / 4) + 1;

export function toLimbs(value: bigint, width: number): Uint32Array {
  const limbs = new Uint32Array(width);
  for (let at = width - 1, rest = value; rest > 0n; at--, rest >>= 32n)
    limbs[at] = Number(rest & 0xffff_ffffn);
  return limbs;
}

export function fromLimbs(limbs: Uint32Array): bigint {
  return limbs.reduce((value, limb) => (value << 32n) + BigInt(limb), 0n);
}

export function rowOf(table: Uint32Array, row: number, width: number): Uint32Array {
  return table.subarray(row * width, (row + 1) * width);
}

/** Every row of `table`, plus `addend`. */
export function addToRows(table: Uint32Array, addend: Uint32Array): Uint32Array {
  const sums = new Uint32Array(table.length);
  for (let row = 0; row < table.length; row += addend.length) {
    for (let at = addend.length - 1, carry = 0; at >= 0; at--) {
      const sum = (table[row + at] as number) + (addend[at] as number) + carry;
      sums[row + at] = sum;
      carry = sum > 0xffff_ffff ? 1 : 0;
    }
  }
  return sums;
}

/** A row for each way to add one number of every group to `start`. */
export function sumsOf(start: bigint, groups: readonly (readonly bigint[])[], width: number): Uint32Array {
  return groups.reduce(
    (table, group) => {
      const larger = new Uint32Array(table.length * group.length);
      group.forEach((value, index) =>
        larger.set(addToRows(table, toLimbs(value, width)), index * table.length),
      );
      return larger;
    },
    toLimbs(start, width),
  );
}
