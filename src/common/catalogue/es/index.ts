import paper from './paper.json';
import plans from './plans.json';
import savings from './savings.json';
import screens from './screens.json';
import wallet from './wallet.json';

export function spanishEntries(): [string, string][] {
  return [wallet, paper, screens, savings, plans].flatMap<[string, string]>(Object.entries);
}
