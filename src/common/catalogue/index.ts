/**
 * One catalogue for the screens, the printed pages and the native dialogs, keyed by the English text. The Spanish
 * is machine-translated. `npm run messages` keeps the files in step with the source.
 */
import type { Catalogue, Language } from '../locale';
import paper from './es/paper.json';
import plans from './es/plans.json';
import savings from './es/savings.json';
import screens from './es/screens.json';
import wallet from './es/wallet.json';

export function catalogueFor(language: Language): Catalogue {
  return new Map(
    language === 'es'
      ? [wallet, paper, screens, savings, plans].flatMap<[string, string]>(Object.entries)
      : [],
  );
}
