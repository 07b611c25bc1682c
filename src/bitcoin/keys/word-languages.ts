/** Tells recovery words of BIP 39's other languages, so that they are named and not called misspelled. */
import { t } from '../../common/locale';
import { wordListOf, type ListedLanguage } from './word-lists';

export interface WordLanguage {
  name(): string;
  /** `word` is as `plainLetters` leaves it. */
  has(word: string): boolean;
}

/** In small letters, without accents or invisible marks. */
export function plainLetters(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\p{Cf}\p{M}]/gu, '')
    .toLowerCase();
}

function listed(name: () => string, language: ListedLanguage): WordLanguage {
  let words: Set<string> | undefined;
  return {
    name,
    has: (word) => (words ??= new Set(plainLetters(wordListOf(language).join()).split(','))).has(word),
  };
}

const written = (name: () => string, pattern: RegExp): WordLanguage => ({
  name,
  has: (word) => pattern.test(word),
});

export const OTHER_LANGUAGES: readonly WordLanguage[] = [
  listed(() => t`Spanish`, 'spanish'),
  listed(() => t`French`, 'french'),
  listed(() => t`Italian`, 'italian'),
  listed(() => t`Portuguese`, 'portuguese'),
  listed(() => t`Czech`, 'czech'),
  listed(() => t`Korean`, 'korean'),
  // Their letters tell these, which spares their long lists.
  written(() => t`Japanese`, /^\p{Script=Hiragana}{3,7}$/u),
  written(() => t`Chinese`, /^\p{Script=Han}$/u),
];

/** The language of nearly all these words, if it is not English. */
export function otherLanguageOf(words: readonly string[]): string | undefined {
  return OTHER_LANGUAGES.find(
    ({ has }) => words.filter(has).length >= Math.max(10, words.length - 2),
  )?.name();
}
