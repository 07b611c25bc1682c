import fc from 'fast-check';
import { expect, test } from 'vitest';
import { base58check } from '../../addresses';
import { plainChecksumLoop } from './checksum-loop';
import { BASE58 } from './pattern';
import { searchPattern, searchPatterns } from './search';

function patternOf(secret, hasFlag, unknown, choicesFor?) {
  const payload = Uint8Array.of(0x80, ...secret, ...(hasFlag ? [1] : []));
  const text = base58check.encode(payload);
  const places = [...text].map((digit, at) =>
    unknown.includes(text.length - 1 - at) ? (choicesFor?.(digit) ?? BASE58) : digit,
  );
  return { text, pattern: { layout: { payloadBytes: payload.length, hasFlag }, places } };
}

const secrets = fc.uint8Array({ minLength: 32, maxLength: 32 });
const SECRET = new Uint8Array(32).fill(7);

test('finds a key wherever its unknown characters are, and nothing else', () => {
  const place = fc.oneof(fc.nat(7), fc.nat(48));
  const near = (digit) => [...new Set(`1${digit}Hz`)].join('');
  fc.assert(
    fc.property(
      secrets,
      fc.boolean(),
      fc.uniqueArray(place, { maxLength: 7 }),
      (secret, hasFlag, unknown) => {
        const { text, pattern } = patternOf(secret, hasFlag, unknown, near);
        expect(searchPatterns([pattern])).toEqual([text]);
      },
    ),
    { numRuns: 300 },
  );
});

test('works the last five characters out, even where they carry into the payload', () => {
  fc.assert(
    fc.property(secrets, fc.boolean(), (secret, hasFlag) => {
      const { text, pattern } = patternOf(secret, hasFlag, [0, 1, 2, 3, 4]);
      expect(searchPatterns([pattern])).toContain(text);
    }),
  );
});

test('a character that the pattern does not allow is not found, in the tail or before it', () => {
  for (const at of [0, 2, 4, 5, 30]) {
    const { pattern } = patternOf(SECRET, true, [at], (digit) => BASE58.replace(digit, ''));
    expect(searchPatterns([pattern])).toEqual([]);
  }
});

function counting() {
  const count = { rows: 0, scans: 0, table: 0 };
  const loop = (table) => {
    count.table = table.length / 10;
    return (_, first, end) =>
      Object.assign(count, { rows: count.rows + end - first, scans: count.scans + 1 });
  };
  return { count, loop };
}

test('the flag leaves about one candidate in 256 to hash, from two tables of one size', () => {
  const { count, loop } = counting();
  searchPattern(patternOf(SECRET, true, [10, 15, 20, 25]).pattern, loop);
  expect(count.table).toBe(58 ** 2);
  expect(count.scans / 58 ** 2).toBeLessThan(1.02);
  expect(count.rows / (58 ** 4 / 256)).toBeCloseTo(1, 1);
});

test('without a flag each candidate is hashed once, or twice if the tail may carry', () => {
  const rowsFor = (unknown) => {
    const { count, loop } = counting();
    searchPattern(patternOf(SECRET, false, unknown).pattern, loop);
    return count.rows;
  };
  expect([rowsFor([10, 20]), rowsFor([1, 10, 20])]).toEqual([58 ** 2, 2 * 58 ** 2]);
});

test('a loop that claims every row is not believed', () => {
  const { text, pattern } = patternOf(SECRET, false, [20]);
  const liar = (_, __, found) => (___, first, end) => {
    for (let row = first; row < end; row++) found(row, 0);
  };
  expect(searchPattern(pattern, liar)).toEqual([text]);
});

test('the plain loop finds the same, and a long payload falls back to it', () => {
  const { text, pattern } = patternOf(SECRET, true, [2, 20, 30]);
  expect(searchPattern(pattern, plainChecksumLoop(pattern.layout))).toEqual([text]);
  const long = patternOf(new Uint8Array(77).fill(9), false, [50]);
  expect(searchPatterns([long.pattern, pattern])).toEqual([long.text, text]);
});
