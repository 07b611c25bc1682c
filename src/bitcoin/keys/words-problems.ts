import { problem } from '../../common/errors';
import { t } from '../../common/locale';

interface UnknownWord extends Record<string, unknown> {
  /** From 1. */
  position: number;
  typed?: string;
  suggestions: readonly string[];
}

export const wordProblems = {
  tooLong: problem('TOO_LARGE', () => t`That text is far too long to be recovery words.`),
  wrongCount: problem(
    'BAD_INPUT',
    (v: { count: number }) => t`Recovery words come in sets of 12, 15, 18, 21 or 24. This has ${v.count}.`,
  ),
  unknown: problem('BAD_INPUT', ({ position, typed, suggestions }: UnknownWord) =>
    typed
      ? t`Word ${position}, "${typed}", is not a recovery word. Did you mean ${suggestions.reduce((first, second) => t`${first} or ${second}`)}?`
      : t`Word ${position} is not one of the English recovery words.`,
  ),
  otherLanguage: problem(
    'BAD_INPUT',
    (v: { language: string }) =>
      t`These recovery words are in another language, ${v.language}. Nestegg reads only English ones. Do not translate them: export the secret key from the wallet that made them.`,
  ),
  checksum: problem(
    'BAD_INPUT',
    () =>
      t`These are all recovery words, but they do not belong together. One may be misread, or two may have changed places.`,
  ),
};
