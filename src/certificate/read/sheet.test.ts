import { expect, test } from 'vitest';
import { Sheet } from './sheet';

const span = (start, end) => ({ start, end });
const textsOf = (matches) => matches.map(({ text }) => text);

test.each([
  ['a b\t\r\nc\u00a0d', 'abcd'],
  ['> <a>[b]\0c\u00ad\u200b\ufeffd', 'abcd'],
  ["'“”„‟‘’«»″\u0093\u0094", '"'.repeat(12)],
  ['Ｋｗ１！～', 'Kw1!~'],
  ['1–2—3\u{10ead}4', '1-2-3--4'],
  ['é½', 'é½'],
])('%j is squeezed to %j', (original, text) => expect(Sheet.of(original).text).toBe(text));

test('positions lead back to the original, and from it', () => {
  const sheet = Sheet.of(' ab  “c ');
  expect([0, 1, 2, 3, 4, 9].map((position) => sheet.offsetOf(position))).toEqual([1, 2, 5, 6, 8, 8]);
  expect([0, 1, 2, 3, 5, 8].map((offset) => sheet.positionOf(offset, 0))).toEqual([0, 0, 1, 2, 2, 4]);
  expect(sheet.originalOf(span(1, 3))).toBe('b  “');
});

test('a boundary is a gap, an end, or a sign that no word has', () => {
  const sheet = Sheet.of('aB 1z:d');
  const boundaries = (letters?) => [0, 1, 2, 3, 4, 5, 6].filter((at) => sheet.isBoundary(at, letters));
  expect(boundaries()).toEqual([0, 2, 4, 5, 6]);
  expect(boundaries(/[0-9a-f]/i)).toEqual([0, 2, 3, 4, 5, 6]);
});

test('matches run across gaps, and overlap only when asked', () => {
  const sheet = Sheet.of('x1 23');
  expect(sheet.find(/(\d)(\d)/g)).toEqual([{ start: 1, end: 3, text: '12', groups: ['1', '2'] }]);
  expect(textsOf(sheet.find(/\d\d/g, { overlap: true }))).toEqual(['12', '23']);
  expect(textsOf(sheet.find(/\d/g, { accept: ({ start }) => start !== 2 }))).toEqual(['1', '3']);
});

test('there may be 2,000 matches', () => {
  expect(Sheet.of('a'.repeat(2000)).find(/a/g).length).toBe(2000);
  expect(() => Sheet.of('a'.repeat(2001)).find(/a/g)).toThrow(/too much that looks like/);
});

test.each([
  [[], 'abcdefg'],
  [[span(4, 6), span(0, 2)], '||cd||g'],
  [[span(1, 3), span(2, 5)], 'a||||fg'],
  [[span(1, 6), span(2, 3), span(3, 4)], 'a|||||g'],
  [[span(3, 4), span(0, 0)], 'abc|efg'],
])('blanking %j leaves %s', (spans, text) => expect(Sheet.of('abc defg').without(spans).text).toBe(text));

test('words are found with their gaps, unless they are blanked out', () => {
  const sheet = Sheet.of('one  two three').without([span(3, 6)]);
  expect(sheet.findWords(/\w+/g)).toEqual([
    { start: 0, end: 3, text: 'one', groups: [] },
    { start: 6, end: 11, text: 'three', groups: [] },
  ]);
});
