import { expect, test } from 'vitest';
import { withLayerLast } from './text-layer';

test.each([
  ['no layer', 'no layer'],
  ['card NESTEGG:BEGIN{}NESTEGG:END steps', ' steps\ncard NESTEGG:BEGIN{}NESTEGG:END'],
  ['NESTEGG:END steps', ' steps\nNESTEGG:END'],
  ['a NESTEGG:END b NESTEGG:END c', ' c\na NESTEGG:END b NESTEGG:END'],
])('whatever follows the last layer goes before it: %j', (text, reordered) => {
  expect(withLayerLast(text)).toBe(reordered);
});
