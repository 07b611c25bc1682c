import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countReadable, fitsMarks, isWithin, likenessOf, nameFor, patch } from './likeness';

test.each([
  ['whole', 'xxabcdefghxx', 8, 2, 10],
  ['with marks', 'xxab??efghxx', 6, 2, 10],
  ['with a wrong character', 'xxabcXefghxx', 5, 2, 10],
  ['with a wrong first character', 'xxXbcdefghxx', 5, 2, 10],
  ['with a wrong last character', 'xxabcdefgXxx', 5, 2, 10],
  ['with one missing', 'xxabcefghxx', 5, 2, 9],
  ['with one added', 'xxabcdXefghxx', 6, 2, 11],
  ['cut off at its start', 'cdefghxx', 2, 0, 6],
  ['cut off at its end', 'xxabcdefg', 5, 2, 9],
  ['twice', 'abcdefgh-abcdefgh', 8, 0, 8],
  ['in nothing', '', -16, 0, 0],
])('finds a text %s', (_, text, score, start, end) => {
  expect(likenessOf('abcdefgh', text)).toEqual({ score, start, end });
});

test('a mark in the part proves nothing either', () => {
  expect([likenessOf('a??d', 'abcd').score, countReadable('a??d')]).toEqual([2, 2]);
});

test('a hash is nowhere near the score that would prove another', () => {
  const hash = fc.gen().map((draw) => draw(fc.noBias, fc.bigInt(2n ** 159n, 2n ** 160n)).toString(16));
  fc.assert(
    fc.property(hash, hash, (a, b) => a === b || likenessOf(a, b).score < 10),
    { numRuns: 50 },
  );
});

test('counts slips, and takes marks for none', () => {
  expect([0, 1, 2].map((slips) => isWithin(slips, 'aXc?eYgh', 'abcdefghij'))).toEqual([false, false, true]);
  expect(['a?c', 'abc', 'a?d', 'a?'].map((typed) => fitsMarks(typed, 'abc'))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test('patches a stretch only if a third of it agrees', () => {
  expect(patch('<ab????>', 'abcdef')).toBe('<abcdef>');
  expect(patch('<a?????>', 'abcdef')).toBe('<a?????>');
  expect(patch('<abdef>', 'abcdef')).toBe('<abcdef>');
});

test.each([
  ['KEY', 'key'],
  ['k?y', 'key'],
  ['kex', undefined],
  ['kinx', undefined],
  ['adress', 'address'],
  ['ADDRESSS', 'address'],
  ['addressed', undefined],
  ['adxrexs', undefined],
  ['redeemkex', 'redeemKey'],
  ['net-3', 'net-3'],
  ['net-?', undefined],
  ['nex-4', 'net-4'],
])('takes %s for %s', (word, name) => {
  expect(nameFor(word, ['key', 'kind', 'address', 'redeemKey', 'net-3', 'net-4'])).toBe(name);
});
