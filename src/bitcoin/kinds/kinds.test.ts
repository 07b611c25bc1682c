import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { refusal } from '../../common/testing/refusal';
import { fromSequence, parseDelay, toSequence } from '../delays';

describe('delays', () => {
  test.each([
    ['26,000 blocks', 26_000],
    ['1 block', 1],
    ['65535blocks', 65_535],
    ['1 Day', 0x40_0000 + 169],
    ['388 days', 0x40_0000 + 65_475],
  ])('reads %j', (text, sequence) => expect(toSequence(parseDelay(text))).toBe(sequence));

  test.each(['', '144', '0 days', '65536 blocks', '389 days', '2 years', '1.5 days', '1 constructor'])(
    'refuses %j',
    (text) => {
      expect(refusal(() => parseDelay(text)).code).toBe('BAD_DATE');
    },
  );

  test('survive the trip through a sequence', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 0xffff }),
        fc.constantFrom(0, 0x40_0000),
        (steps, flag) => toSequence(fromSequence(steps | flag)) === (steps | flag),
      ),
    );
  });
});
