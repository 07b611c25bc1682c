import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitText, LINE_HEIGHT } from './fit-text';

/** Room for exactly so many lines of 10 mm type, each 10 ems wide. */
const box = (lines) => ({ widthMm: 100, heightMm: lines * 10 * LINE_HEIGHT, largestMm: 10 });
const linesFor = (text) => [1, 2, 3, 4, 5].find((lines) => fitText(text, box(lines)) === 10);

/** An x is given 0.64 em, and a space 0.42. */
const x = (count) => 'x'.repeat(count);

test.each([
  ['nothing', '', 1],
  ['a word of 9.6 ems', x(15), 1],
  ['a word of 10.24 ems', x(16), 2],
  ['two words of 9.38 ems together', `${x(7)} ${x(7)}`, 1],
  ['two words of 10.02 ems together', `${x(7)} ${x(8)}`, 2],
  ['three words of over half a line each', `${x(8)} ${x(8)} ${x(8)}`, 3],
  ['a short word after a wrapped one', `${x(8)} ${x(8)} x`, 2],
  ['a word of 18.56 ems', x(29), 2],
  ['a word of 19.2 ems, which loses room where it breaks', x(30), 3],
  ['line breaks, with an empty line', 'x\n\nx', 3],
  ['a letter with its accents and joiners', `${x(15)}\u0301\u0302\u200d`, 1],
])('%s: lines are counted as a browser breaks them', (_, text, lines) => {
  expect(linesFor(text)).toBe(lines);
});

test('a line may be filled to its very end', () => {
  // This letter is given 11 ems.
  const exact = { widthMm: 110, heightMm: 10 * LINE_HEIGHT, largestMm: 10 };
  expect(fitText('﷽', exact)).toBe(10);
  expect(fitText('﷽', { ...exact, widthMm: 109 })).toBe(9.9);
});

test.each([
  [0.42, "!',.:;fijlrt"],
  [0.64, 'aesz059'],
  [0.8, 'שก'],
  [0.85, 'AZ#~'],
  [0.95, 'कéłΩдبي'],
  [1.02, '字あカ한'],
  [1.1, 'mwMW@%'],
  [1.3, 'ЖШЩЮМжшщюмÆŒæœ'],
  [1.4, '🎂កጨشس'],
  [1.6, 'கകကකꦲᬅ'],
  [2.6, 'ஔ௵௸ဪ'],
  [4.7, '𒐫⸺⸻꧄꧅ﷲ'],
  [11, '﷽'],
])('%d ems are allowed for each of %s', (ems, letters) => {
  for (const letter of letters) {
    const fitsIn = (widthMm) => fitText(letter.repeat(5), { ...box(1), widthMm }) === 10;
    expect([fitsIn(50 * ems + 0.1), fitsIn(50 * ems - 0.1)], letter).toEqual([true, false]);
  }
});

test('type shrinks in tenths of a millimetre, and stops at half of one', () => {
  expect(fitText(x(20), box(1))).toBe(7.8);
  expect(fitText('\n'.repeat(100), box(1))).toBe(0.5);
});

test('more text never gets larger type', () => {
  const words = fc.string({ unit: fc.constantFrom('W', 'i', '字', ' ', '\n'), maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(words, words, (text, more) => {
      expect(fitText(text + more, box(2))).toBeLessThanOrEqual(fitText(text, box(2)));
    }),
    { numRuns: 30 },
  );
});
