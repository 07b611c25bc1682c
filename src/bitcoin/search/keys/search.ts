/**
 * One worker's share of a key's search: every text of a pattern that has a right checksum. A text is a number
 * in base 58, so each candidate is the sum of a row of two small tables. A checksum proves nothing yet.
 */
import { sha256 } from '@noble/hashes/sha2.js';
import { createBase58check } from '@scure/base';
import { attempt } from '../../../common/attempt';
import { fastChecksumLoop, plainChecksumLoop, type ChecksumLoop } from './checksum-loop';
import { fromLimbs, rowOf, sumsOf, widthOf } from './limbs';
import { BASE58, FLAG_BITS, TAIL_LENGTH, type Layout, type Pattern } from './pattern';

const base58check = createBase58check(sha256);

const LIMB = 2 ** 32;
const FLAG_MODULUS = 2 ** FLAG_BITS;

interface Summands {
  /** What the known characters add up to. */
  readonly known: bigint;
  /** For each other character before the tail, what it may add. The last character comes first. */
  readonly groups: bigint[][];
  /** For each character of the tail, the digits that it may add. The last comes first. */
  readonly tail: number[][];
}

function summandsOf({ places }: Pattern): Summands {
  const [groups, tail]: [bigint[][], number[][]] = [[], []];
  let [known, weight] = [0n, 1n];
  for (const choices of [...places].reverse()) {
    const digits = [...choices].map((character) => BASE58.indexOf(character));
    const isKnown = digits.length === 1;
    if (isKnown) known += BigInt(digits[0] as number) * weight;
    if (tail.length < TAIL_LENGTH) tail.push(isKnown ? [0] : digits);
    else if (!isKnown) groups.push(digits.map((digit) => BigInt(digit) * weight));
    weight *= 58n;
  }
  return { known, groups, tail };
}

function canAdd(tail: Summands['tail'], gap: number): boolean {
  let rest = gap;
  for (const digits of tail) {
    if (!digits.includes(rest % 58)) return false;
    rest = Math.floor(rest / 58);
  }
  return true;
}

/** How many of the groups give about the square root of all the sums, so that both tables stay small. */
function middleOf(groups: Summands['groups']): number {
  let [count, rows, others] = [0, 1, groups.reduce((all, { length }) => all * length, 1)];
  for (const { length } of groups) {
    if (rows * length > others) break;
    [count, rows, others] = [count + 1, rows * length, others / length];
  }
  return count;
}

function flagBitsOf(table: Uint32Array, row: number, width: number): number {
  const last = (row + 1) * width - 1;
  return ((table[last - 1] as number) & 0xff) * LIMB + (table[last] as number);
}

function sortByFlagBits(table: Uint32Array, width: number): { rows: Uint32Array; bits: Float64Array } {
  const unsorted = Array.from({ length: table.length / width }, (_, row) => flagBitsOf(table, row, width));
  const order = [...unsorted.keys()].sort((a, b) => (unsorted[a] as number) - (unsorted[b] as number));
  const rows = new Uint32Array(table.length);
  order.forEach((row, index) => rows.set(rowOf(table, row, width), index * width));
  return { rows, bits: Float64Array.from(order, (row) => unsorted[row] as number) };
}

function countBelow(sorted: Float64Array, limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as number) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

function textOf(value: bigint): string {
  return value > 0n ? textOf(value / 58n) + BASE58.charAt(Number(value % 58n)) : '';
}

export function searchPattern(pattern: Pattern, loop: ChecksumLoop): string[] {
  const { layout } = pattern;
  const width = widthOf(layout);
  const { known, groups, tail } = summandsOf(pattern);
  const slack = tail.reduceRight((most, digits) => most * 58 + Math.max(...digits), 0);
  const middle = middleOf(groups);
  const { rows, bits } = sortByFlagBits(sumsOf(0n, groups.slice(0, middle), width), width);
  // The tail may carry 1 out of the checksum. A flag takes that carry; without one, it changes the payload.
  const carries = slack > 0 && !layout.hasFlag ? [0n, BigInt(LIMB)] : [0n];
  const texts = new Set<string>();

  for (const carry of carries) {
    const addends = sumsOf(known + carry, groups.slice(middle), width);
    let addend: Uint32Array;
    const scan = loop(rows, slack, (row, gap) => {
      if (!canAdd(tail, gap)) return;
      const text = textOf(fromLimbs(addend) - carry + fromLimbs(rowOf(rows, row, width)) + BigInt(gap));
      // The loop hashes with code of our own, so the library has the last word.
      if (attempt(() => base58check.decode(text))) texts.add(text);
    });
    for (let index = 0; index < addends.length / width; index++) {
      addend = rowOf(addends, index, width);
      if (!layout.hasFlag) {
        scan(addend, 0, bits.length);
        continue;
      }
      // Only one stretch of the sorted rows gives the flag 1. It may wrap around the table's end.
      const low = (FLAG_MODULUS + LIMB - slack - flagBitsOf(addend, 0, width)) % FLAG_MODULUS;
      const high = low + LIMB + slack;
      scan(addend, countBelow(bits, low), countBelow(bits, high));
      if (high > FLAG_MODULUS) scan(addend, 0, countBelow(bits, high - FLAG_MODULUS));
    }
  }
  return [...texts];
}

const loops = new Map<string, ChecksumLoop>();

function bestLoopFor(layout: Layout): ChecksumLoop {
  const name = JSON.stringify(layout);
  const loop = loops.get(name) ?? fastChecksumLoop(layout) ?? plainChecksumLoop(layout);
  loops.set(name, loop);
  return loop;
}

export function searchPatterns(patterns: readonly Pattern[]): string[] {
  return patterns.flatMap((pattern) => searchPattern(pattern, bestLoopFor(pattern.layout)));
}
