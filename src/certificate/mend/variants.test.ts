import { expect, test } from 'vitest';
import { countMarks, fillsOf, slipsOf, variantsOf } from './variants';

test('fills every mark in every way, up to the limit', () => {
  expect([...fillsOf('?a?b', '01', 4)]).toEqual(['0a0b', '1a0b', '0a1b', '1a1b']);
  expect([...fillsOf('?a?b', '01', 3)]).toEqual([]);
  expect([...fillsOf('ab', '01', 1)]).toEqual(['ab']);
  expect(countMarks('?a??')).toBe(3);
});

test('undoes each sort of slip at each place, once', () => {
  expect(slipsOf('ab').sort()).toEqual(['?ab', '?b', 'a', 'a?', 'a?b', 'ab?', 'b', 'ba']);
  expect([700, 701].map((length) => slipsOf('a'.repeat(length)).length)).toEqual([1402, 0]);
});

test('the fills come before the slips, which share their limit', () => {
  expect([...variantsOf('a', '01', 8)]).toEqual(['a', '', '0', '1', '0a', '1a', 'a0', 'a1']);
  expect([...variantsOf('a', '01', 7)]).toEqual(['a', '']);
});
