import { expect, test } from 'vitest';
import { wordProblems } from './words-problems';

const unknown = (typed, ...suggestions) => wordProblems.unknown({ position: 3, typed, suggestions });

test.each([
  ['TOO_LARGE', 'too long', () => wordProblems.tooLong()],
  ['BAD_INPUT', 'This has 11.', () => wordProblems.wrongCount({ count: 11 })],
  ['BAD_INPUT', 'do not belong together', () => wordProblems.checksum()],
  ['BAD_INPUT', 'Word 3 is not', () => unknown(undefined)],
  ['BAD_INPUT', 'Word 3, "zooo", is not a recovery word. Did you mean zoo?', () => unknown('zooo', 'zoo')],
  ['BAD_INPUT', 'Did you mean can or car or cat?', () => unknown('caz', 'can', 'car', 'cat')],
])('%s says: %s', (code, words, build) => {
  expect(build()).toMatchObject({ code, message: expect.stringContaining(words) });
});
