import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testKey } from '../../testing/spends';
import { BASE58, hashesOf } from './pattern';
import { countUnreadable, isInOneCase, patternsFor } from './slips';

const KEY = testKey().revealWif('btc');
const LONG_KEY = testKey(1, false).revealWif('btc');
const PROTECTED = '6PYSKZ8EiakGuTJWEE9VA6LRjVLRLapLmbbMaHhJRy6njXzkKoLcFnZLuX';
const XPRV = `xprv${'9s2'.repeat(35)}Ab`;
const KEYS = [
  KEY,
  LONG_KEY,
  testKey().revealWif('btc-signet'),
  testKey(1, false).revealWif('btc-signet'),
  PROTECTED,
];

const edit = (text, at, count, added = '') => text.slice(0, at) + added + text.slice(at + count);
const allows = ({ places }, key) =>
  places.length === key.length && places.every((each, at) => each.includes(key[at]));
const firstFor = (typed, key = KEY) => patternsFor(typed).findIndex((pattern) => allows(pattern, key));

test('every promised slip, anywhere in any form of key, has a pattern', () => {
  const [at, digit] = [fc.nat(57), fc.constantFrom(...BASE58)];
  const slip = fc.oneof(
    fc
      .array(at, { maxLength: 5 })
      .map((all) => (key) => all.reduce((text, each) => edit(text, each % key.length, 1, '?'), key)),
    fc.tuple(at, digit, at, digit).map(
      ([a, x, b, y]) =>
        (key) =>
          edit(edit(key, a % key.length, 1, x), b % key.length, 1, y),
    ),
    at.map((a) => (key) => edit(key, a % key.length, 1)),
    fc.tuple(at, digit).map(
      ([a, x]) =>
        (key) =>
          edit(key, a, 0, x),
    ),
    fc.nat(49).map((a) => (key) => edit(key, a, 2, key[a + 1] + key[a])),
  );
  fc.assert(
    fc.property(fc.constantFrom(...KEYS), slip, (key, damage) => firstFor(damage(key), key) >= 0),
    { numRuns: 80 },
  );
});

test.each([
  [KEY, { payloadBytes: 34, hasFlag: true }],
  [LONG_KEY, { payloadBytes: 33, hasFlag: false }],
  [PROTECTED, { payloadBytes: 39, hasFlag: false }],
  [XPRV, { payloadBytes: 78, hasFlag: false }],
])('the marks come first, in the layout of the key', (key, layout) => {
  const places = [...key].map((each, at) => (at === 9 ? BASE58 : each));
  expect(patternsFor(edit(key, 9, 1, '?'))[0]).toEqual({ layout, places });
});

test('an unreadable start takes only the characters that keys start with', () => {
  const startsOf = (key, length) =>
    patternsFor(edit(key, 0, length, '?'.repeat(length)))
      .slice(0, 2)
      .map(({ places }) => places.slice(0, length).join());
  expect(startsOf(KEY, 2)).toEqual(['KL,wxyz12345', 'c,MNPQRSTUVW']);
  expect(startsOf(LONG_KEY, 2)).toEqual(['5,HJK', '9,123']);
  expect(startsOf(PROTECTED, 2)[0]).toBe('6,P');
  expect(startsOf(XPRV, 4)[0]).toBe('xt,p,r,v');
});

test('a slip at either end is undone too, and the cheaper slips come first', () => {
  for (const typed of [KEY.slice(1), KEY.slice(0, -1), `${KEY}a`, `a${KEY}`])
    expect(firstFor(typed)).toBeGreaterThanOrEqual(0);
  const order = [edit(KEY, 48, 2, KEY[49] + KEY[48]), edit(KEY, 51, 1, '7'), edit(KEY, 50, 2, '77')].map(
    (typed) => firstFor(typed),
  );
  expect(order).toEqual([47, 101, 1427]);
});

test('a character that base 58 lacks is taken for its lookalikes, and then for anything', () => {
  const placeOf = (character) =>
    patternsFor(edit(KEY, 9, 1, character))
      .slice(0, 2)
      .map(({ places }) => places[9]);
  expect([...'0OIl'].map(placeOf)).toEqual(['oDQ', 'oDQ', '1iJL', '1iL'].map((like) => [like, BASE58]));
  expect(patternsFor(edit(KEY, 9, 1, '0'))[1].places[10]).toBe(KEY[10]);
  expect(countUnreadable('a0l?*_é')).toBe(4);
});

test('in one case, each letter may be either, unless base 58 has only one', () => {
  for (const typed of [KEY.toLowerCase(), KEY.toUpperCase()]) expect(firstFor(typed)).toBe(0);
  expect(patternsFor(`kwilo1${KEY.slice(6).toLowerCase()}`)[0].places.slice(0, 7)).toEqual([
    'K',
    'w',
    'i',
    'L',
    'o',
    '1',
    'Hh',
  ]);
  expect(['Kwab1', 'kWAB', 'KwAb', 'K123'].map(isInOneCase)).toEqual([true, true, false, false]);
});

test('what would take too long has no pattern', () => {
  expect(patternsFor(edit(KEY, 46, 6, '??????'))).toEqual([]);
  expect(patternsFor(`5h${'a'.repeat(49)}`)).toEqual([]);
  expect(patternsFor(edit(XPRV, 20, 5, '?????'))).toEqual([]);
  expect(patternsFor(KEY.slice(2))).toEqual([]);
  expect(patternsFor(edit(KEY, 3, 5, '?????')).map(hashesOf)).toEqual([58 ** 5]);
});
