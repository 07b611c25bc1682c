import { problem } from '../common/errors';

interface UnknownWord extends Record<string, unknown> {
  /** From 1. */
  position: number;
  typed?: string;
  suggestions: readonly string[];
}

export const wordProblems = {
  tooLong: problem('TOO_LARGE', 'That text is far too long to be recovery words.'),
  wrongCount: problem(
    'BAD_INPUT',
    (v: { count: number }) => `Recovery words come in sets of 12, 15, 18, 21 or 24. This has ${v.count}.`,
  ),
  unknown: problem('BAD_INPUT', ({ position, typed, suggestions }: UnknownWord) =>
    typed
      ? `Word ${position}, "${typed}", is not a recovery word. Did you mean ${suggestions.join(' or ')}?`
      : `Word ${position} is not one of the English recovery words.`,
  ),
  checksum: problem(
    'BAD_INPUT',
    'These are all recovery words, but they do not belong together. One may be misread, or two may have changed places.',
  ),
};
