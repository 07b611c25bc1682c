/** SHA-256 (FIPS 180-4) and RIPEMD-160, unrolled for four messages at once. Only for searching. */
import { add, choose, constant, LANES, not, or, rotateLeft, rotateRight, Routine } from './simd';
import { shiftRight, swapBytes, xor, type Code } from './simd';

type Five = [Code, Code, Code, Code, Code];
type Eight = [...Five, Code, Code, Code];

const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index);
const pick = <T>(items: readonly T[], index: number): T => items.at(index) as T;

const PRIMES = upTo(312).filter((n) => n > 1 && upTo(n).every((factor) => factor < 2 || n % factor > 0));
const fractionBits = (root: number): number => Math.floor((root % 1) * 2 ** 32);

const SHA256_START = PRIMES.slice(0, 8).map((prime) => fractionBits(Math.sqrt(prime)));
const SHA256_ROUND_CONSTANTS = PRIMES.map((prime) => fractionBits(Math.cbrt(prime)));

/** The words of memory that SHA-256 takes: its round constants come first. A caller's own begin at `free`. */
export const SHA256_WORDS = { start: 64, scratch: 72, free: 73 };

export function prepareSha256({ buffer }: WebAssembly.Memory): void {
  const words = [...SHA256_ROUND_CONSTANTS, ...SHA256_START];
  new Uint32Array(buffer).set(words.flatMap((word) => upTo(LANES).map(() => word)));
}

/** `(state, block, result)`: mixes one block of 16 words into a state of 8. */
export function sha256Routine(): Routine {
  const [STATE, BLOCK, RESULT] = [0, 1, 2];
  const routine = new Routine(3);
  const rotations = (x: Code, ...amounts: number[]): Code =>
    xor(...amounts.map((bits) => rotateRight(x, bits)));

  // A store makes the compiler work a value out here. Left free, it reorders the rounds and runs out of registers.
  const settle = (value: Code): Code => {
    const kept = routine.keep(value);
    routine.store('memory', SHA256_WORDS.scratch, kept);
    return kept;
  };

  const words: Code[] = [];
  const nextWord = (): Code => {
    if (words.length < 16) return routine.load(BLOCK, words.length);
    const [far, near] = [pick(words, -15), pick(words, -2)];
    const sigma0 = xor(rotations(far, 7, 18), shiftRight(far, 3));
    const sigma1 = xor(rotations(near, 17, 19), shiftRight(near, 10));
    return settle(add(pick(words, -16), sigma0, pick(words, -7), sigma1));
  };

  let state = upTo(8).map((word) => routine.load(STATE, word)) as Eight;
  for (const round of upTo(64)) {
    words.push(nextWord());
    const [a, b, c, d, e, f, g, h] = state;
    const k = routine.load('memory', round);
    const t1 = routine.keep(add(k, pick(words, -1), h, choose(e, f, g), rotations(e, 6, 11, 25)));
    const majority = choose(xor(b, c), a, b);
    const t2 = add(majority, rotations(a, 2, 13, 22));
    state = [settle(add(t1, t2)), a, b, c, settle(add(d, t1)), e, f, g];
  }
  state.forEach((value, word) => routine.store(RESULT, word, add(value, routine.load(STATE, word))));
  return routine;
}

const RIPEMD_START = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0];
/** What follows a message of 32 bytes: a 1 bit, zeros, and the length in bits. */
const RIPEMD_PADDING = [0x80, 0, 0, 0, 0, 0, 256, 0];
/** Each round takes the words in the order of the round before, permuted by this. */
const RIPEMD_PERMUTATION = [7, 4, 13, 1, 10, 6, 15, 3, 12, 0, 9, 5, 2, 14, 11, 8];
/** By round, then by word. */
const RIPEMD_ROTATIONS = [
  [11, 14, 15, 12, 5, 8, 7, 9, 11, 13, 14, 15, 6, 7, 9, 8],
  [12, 13, 11, 15, 6, 9, 9, 7, 12, 15, 11, 13, 7, 8, 7, 7],
  [13, 15, 14, 11, 7, 7, 6, 8, 13, 14, 13, 12, 5, 5, 6, 9],
  [14, 11, 12, 14, 8, 6, 5, 5, 15, 12, 15, 14, 9, 9, 8, 6],
  [15, 12, 13, 13, 9, 5, 8, 6, 14, 11, 12, 11, 8, 6, 5, 5],
];
const RIPEMD_MIXERS: readonly ((x: Code, y: Code, z: Code) => Code)[] = [
  (x, y, z) => xor(x, y, z),
  (x, y, z) => choose(x, y, z),
  (x, y, z) => xor(or(x, not(y)), z),
  (x, y, z) => choose(z, x, y),
  (x, y, z) => xor(x, or(y, not(z))),
];

/** `(digest, result)`: hashes the 8 words that SHA-256 left, into 5 words in that same byte order. */
export function ripemd160Routine(): Routine {
  const [DIGEST, RESULT] = [0, 1];
  const routine = new Routine(2);
  const digest = upTo(8).map((word) => routine.keep(swapBytes(routine.load(DIGEST, word))));
  const words = [...digest, ...RIPEMD_PADDING.map(constant)];
  const start = RIPEMD_START.map(constant) as Five;
  const left = {
    state: start,
    order: upTo(16),
    mixers: RIPEMD_MIXERS,
    constants: [0, 0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xa953fd4e],
  };
  const right = {
    state: start,
    order: upTo(16).map((index) => (9 * index + 5) % 16),
    mixers: [...RIPEMD_MIXERS].reverse(),
    constants: [0x50a28be6, 0x5c4dd124, 0x6d703ef3, 0x7a6d76e9, 0],
  };

  RIPEMD_ROTATIONS.forEach((rotations, round) => {
    for (const step of upTo(16)) {
      // The two lines do not depend on each other, so a processor overlaps their steps.
      for (const line of [left, right]) {
        const [a, b, c, d, e] = line.state;
        const word = pick(line.order, step);
        const mixed = pick(line.mixers, round)(b, c, d);
        const sum = routine.keep(add(constant(pick(line.constants, round)), pick(words, word), a, mixed));
        const next = routine.keep(add(rotateLeft(sum, pick(rotations, word)), e));
        line.state = [e, next, b, routine.keep(rotateLeft(c, 10)), d];
      }
    }
    for (const line of [left, right]) line.order = line.order.map((word) => pick(RIPEMD_PERMUTATION, word));
  });

  for (const word of upTo(5)) {
    const parts = [start, left.state, right.state].map((state, index) => pick(state, (word + index + 1) % 5));
    routine.store(RESULT, word, swapBytes(routine.keep(add(...parts))));
  }
  return routine;
}
