/**
 * UR's fountain code (BCR-2024-005). After a message's plain fragments come parts that each XOR several of them, so a
 * reader that missed some need not wait for their turn. Both sides must draw the same fragments, to the last bit.
 */
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes } from '@noble/hashes/utils.js';
import { bigEndian } from './bytewords';

/** The fragments in a part. Parts count from 1, and fragments from 0. */
export function fragmentsIn(part: number, count: number, checksum: number): number[] {
  if (part <= count) return [part - 1];
  const random = xoshiro(sha256(concatBytes(bigEndian(part), bigEndian(checksum))));
  const degree = drawDegree(count, random);
  const left = [...Array(count).keys()];
  return Array.from({ length: degree }).flatMap(() => left.splice(Math.floor(random() * left.length), 1));
}

/** Xoshiro256**, as fractions of 1. It only picks fragments, and guards nothing. */
function xoshiro(seed: Uint8Array): () => number {
  const view = new DataView(seed.buffer, seed.byteOffset);
  let [a = 0n, b = 0n, c = 0n, d = 0n] = [0, 8, 16, 24].map((offset) => view.getBigUint64(offset));
  const word = (value: bigint): bigint => BigInt.asUintN(64, value);
  const rotate = (value: bigint, bits: bigint): bigint => word(value << bits) | (value >> (64n - bits));
  return () => {
    const drawn = word(rotate(word(b * 5n), 7n) * 9n);
    [a, b, c, d] = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ word(b << 17n), rotate(d ^ b, 45n)];
    return Number(drawn) / 2 ** 64;
  };
}

/** A number from 1 to `count`, with odds of 1/n, by the alias method in the order that the standard fixes. */
function drawDegree(count: number, random: () => number): number {
  const weights = Array.from({ length: count }, (_, index) => 1 / (index + 1));
  const total = weights.reduce((sum, weight) => sum + weight);
  const columns = weights.map((weight, index) => ({ index, share: (weight * count) / total, alias: index }));
  const short = columns.filter(({ share }) => share < 1).reverse();
  const tall = columns.filter(({ share }) => share >= 1).reverse();
  for (let [low, high] = [short.pop(), tall.pop()]; low && high; [low, high] = [short.pop(), tall.pop()]) {
    low.alias = high.index;
    high.share = high.share + low.share - 1;
    (high.share < 1 ? short : tall).push(high);
  }
  const column = columns[Math.floor(random() * count)];
  return column ? 1 + (random() < column.share ? column.index : column.alias) : count;
}

/** As long as `first`. A shorter one among the others counts as padded with zeros. */
export function xorOf(first: Uint8Array, others: readonly Uint8Array[]): Uint8Array {
  const sum = new Uint8Array(first);
  for (const other of others) {
    for (let at = 0; at < other.length; at++) sum[at] = (sum[at] ?? 0) ^ (other[at] ?? 0);
  }
  return sum;
}

interface Row {
  /** One bit for each fragment in it. */
  readonly mask: bigint;
  readonly data: Uint8Array;
}

/** Gaussian elimination: every part that tells something new counts, which makes an honest measure of progress. */
export class FountainSolver {
  /** By the first fragment in each. */
  private readonly rows = new Map<number, Row>();

  get rank(): number {
    return this.rows.size;
  }

  add(fragments: readonly number[], mixed: Uint8Array): void {
    let mask = fragments.reduce((bits, index) => bits | (1n << BigInt(index)), 0n);
    const used: Row[] = [];
    for (let index = Math.min(...fragments); mask !== 0n; index++) {
      if (!hasBit(mask, index)) continue;
      const row = this.rows.get(index);
      if (!row) {
        this.rows.set(index, {
          mask,
          data: xorOf(
            mixed,
            used.map(({ data }) => data),
          ),
        });
        return;
      }
      mask ^= row.mask;
      used.push(row);
    }
  }

  /** The fragments, end to end. It needs as many rows as there are fragments. */
  solve(): Uint8Array {
    // Filled from the last fragment, whose row holds no other.
    const later: Uint8Array[] = [];
    for (const [index, { mask, data }] of [...this.rows].sort(([a], [b]) => b - a)) {
      later.unshift(
        xorOf(
          data,
          later.filter((_, step) => hasBit(mask, index + 1 + step)),
        ),
      );
    }
    return concatBytes(...later);
  }
}

function hasBit(mask: bigint, index: number): boolean {
  return ((mask >> BigInt(index)) & 1n) === 1n;
}
