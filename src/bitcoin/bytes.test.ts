import { expect, test } from 'vitest';
import { equalBytes } from './bytes';

test.each([
  [[], [], true],
  [[1, 2], [1, 2], true],
  [[1, 2], [1, 3], false],
  [[1], [1, 2], false],
  [[1, 2], [1], false],
])('%j equals %j: %s', (a, b, isEqual) => {
  expect(equalBytes(Uint8Array.from(a), Uint8Array.from(b))).toBe(isEqual);
});
