import { expect, test } from 'vitest';
import { BASE58, batchesOf, hashesOf, workOf } from './pattern';

const pattern = (unknown, hasFlag = true, choices = BASE58) => ({
  layout: { payloadBytes: 34, hasFlag },
  places: Array.from({ length: 52 }, (_, at) => (unknown.includes(at) ? choices : 'a')),
});

test.each([
  ['nothing unknown', [], 1],
  ['the tail, which is worked out', [47, 48, 49, 50, 51], 1],
  ['places out of the flag’s reach', [3, 11], 58 ** 2],
  ['a place that reaches one bit of it', [3, 12], 58 ** 2 / 2],
  ['a place that reaches three bits', [12, 14], 58 ** 2 / 8],
  ['one place near the flag', [3, 46], 58],
  ['places that reach all of it', [3, 20, 46], 58 ** 3 / 256],
])('counts the hashes for %s', (_, unknown, hashes) => {
  expect(hashesOf(pattern(unknown))).toBe(hashes);
});

test('without a flag, every candidate before the tail is hashed', () => {
  expect(hashesOf(pattern([20, 46, 47], false))).toBe(58 ** 2);
});

test('the work of a pattern is its hashes and its setting up', () => {
  expect(workOf([pattern([]), pattern([3])])).toBe(4059);
});

test('a large pattern is cut from the left, and nothing is lost or repeated', () => {
  const parts = [...batchesOf([pattern([3, 4], true, '1234')], 2)].flat();
  expect(parts.map(({ places }) => places.slice(2, 5).join())).toEqual(
    [...'1234'].flatMap((first) => [`a,${first},12`, `a,${first},34`]),
  );
});

test('small patterns are joined in batches that grow to half the size', () => {
  const patterns = Array.from({ length: 22 }, () => pattern([]));
  expect([...batchesOf(patterns, 4 * 8004)].map(({ length }) => length)).toEqual([1, 2, 4, 8, 7]);
  expect([...batchesOf(patterns.slice(0, 7), 8004)].map(({ length }) => length)).toEqual([1, 2, 2, 2]);
});
