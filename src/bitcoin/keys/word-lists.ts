/** BIP 39's lists other than English. They are large, so the browser app loads this file late: see src/web/late. */
import czech from 'bip39/src/wordlists/czech.json';
import french from 'bip39/src/wordlists/french.json';
import italian from 'bip39/src/wordlists/italian.json';
import korean from 'bip39/src/wordlists/korean.json';
import portuguese from 'bip39/src/wordlists/portuguese.json';
import spanish from 'bip39/src/wordlists/spanish.json';

const LISTS = { czech, french, italian, korean, portuguese, spanish };

export type ListedLanguage = keyof typeof LISTS;

export function wordListOf(language: ListedLanguage): readonly string[] {
  return LISTS[language];
}
