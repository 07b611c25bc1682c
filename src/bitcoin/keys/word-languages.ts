/** Tells recovery words of BIP 39's other languages, so that they are named and not called misspelled. */
import czech from 'bip39/src/wordlists/czech.json';
import french from 'bip39/src/wordlists/french.json';
import italian from 'bip39/src/wordlists/italian.json';
import korean from 'bip39/src/wordlists/korean.json';
import portuguese from 'bip39/src/wordlists/portuguese.json';
import spanish from 'bip39/src/wordlists/spanish.json';
import { t } from '../../common/locale';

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

function listed(name: () => string, list: readonly string[]): WordLanguage {
  let words: Set<string> | undefined;
  return { name, has: (word) => (words ??= new Set(plainLetters(list.join()).split(','))).has(word) };
}

const written = (name: () => string, pattern: RegExp): WordLanguage => ({
  name,
  has: (word) => pattern.test(word),
});

export const OTHER_LANGUAGES: readonly WordLanguage[] = [
  listed(() => t`Spanish`, spanish),
  listed(() => t`French`, french),
  listed(() => t`Italian`, italian),
  listed(() => t`Portuguese`, portuguese),
  listed(() => t`Czech`, czech),
  listed(() => t`Korean`, korean),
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
