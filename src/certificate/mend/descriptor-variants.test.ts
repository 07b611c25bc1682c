import { expect, test } from 'vitest';
import { vaultOfEachKind } from '../testing/kinds';
import { descriptorVariantsOf, partsOf } from './descriptor-variants';
import { marked, mistyped, spliced } from './testing/wear';

const vaults = vaultOfEachKind();
const { body, sum } = partsOf(vaults.segwit.recipe.descriptor);

/** How many wrong texts come first, or -1. */
function rankOf(typed, typedSum = sum, wanted = body) {
  let rank = 0;
  for (const variant of descriptorVariantsOf(typed, typedSum)) {
    if (variant === wanted) return rank;
    rank++;
  }
  return -1;
}

test.each([
  ['f(1)#ABCDEFGH', 'f(1)', 'abcdefgh'],
  ['f(1)#abc', 'f(1)', 'abc'],
  ['f(1)?abcdefgh', 'f(1)', 'abcdefgh'],
  ['f(1?7abcdefgh', 'f(1?', 'abcdefgh'],
  ['f(1)', 'f(1)', ''],
  ['f(g(1),12345678)', 'f(g(1),12345678)', ''],
])('parts %s from its checksum', (text, body, sum) => {
  expect(partsOf(text)).toEqual({ body, sum });
});

test.each([
  ['eight hex digits', [20, 21, 22, 23, 40, 50, 60, 70]],
  ['letters and brackets', [1, 3, 9]],
  ['the brackets around a key', [14, 81]],
  ['digits of the lock', [91, 92]],
])('a whole checksum gives %s at the first try', (_, places) => {
  expect(rankOf(marked(body, ...places))).toBe(0);
});

test('fills an xpub from the digits of base 58', () => {
  const long = partsOf(vaults.descriptor.recipe.descriptor);
  expect(rankOf(marked(long.body, 60, 90, 120), long.sum, long.body)).toBe(0);
});

test('undoes a slip, with a mark beside it too', () => {
  for (const typed of [spliced(body, 3, 1), mistyped(body, 16), mistyped(marked(body, 40), 16)])
    expect(rankOf(typed)).toBeGreaterThan(0);
  expect(rankOf(mistyped(body, 16), marked(sum, 0, 1, 2, 3))).toBeGreaterThan(0);
});

test('a damaged checksum narrows the fills, and a wrong or missing one does not stop a few', () => {
  expect(rankOf(marked(body, 20, 30), marked(sum, 2))).toBe(0);
  for (const typedSum of [mistyped(sum, 2), '', sum.slice(1)])
    expect(rankOf(marked(body, 20, 30), typedSum)).toBeGreaterThan(0);
});

test.each([
  ['nine hex digits', marked(body, 20, 21, 22, 23, 24, 40, 50, 60, 70), sum],
  ['three with no checksum', marked(body, 20, 30, 40), ''],
  ['a slip with no checksum', mistyped(body, 16), ''],
  ['a slip with little of it', mistyped(body, 16), marked(sum, 0, 1, 2, 3, 4)],
  ['a slip and a mark with part of it', mistyped(marked(body, 40), 16), marked(sum, 0)],
])('gives up on %s', (_, typed, typedSum) => {
  expect(rankOf(typed, typedSum)).toBe(-1);
});
