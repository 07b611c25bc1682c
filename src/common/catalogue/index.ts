/**
 * One catalogue for the screens, the printed pages and the native dialogs, keyed by the English text. The Spanish
 * is machine-translated. `npm run messages` keeps the files in step with the source.
 */
import type { Catalogue, Language } from '../locale';
import { spanishEntries } from './es';

export function catalogueFor(language: Language): Catalogue {
  return new Map(language === 'es' ? spanishEntries() : []);
}
