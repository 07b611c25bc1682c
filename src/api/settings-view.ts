/** What the page is told of the settings. It leaves out the sources' passwords, and needs none of the wallet's code. */
import type { Locale } from '../common/locale';
import { PRICE_OPERATORS } from '../explorer/prices/prices';
import type { SettingsView } from './messages/settings';
import type { SettingsFile } from './settings-file';

export function viewOfSettings(
  host: SettingsView['host'],
  settings: SettingsFile,
  locale: Locale,
): SettingsView {
  const { network, mode, proxy, currency, language, unit, sources, swapProviders } = settings.current;
  return {
    host,
    network,
    mode,
    proxy,
    currency,
    language,
    unit,
    locale,
    sources: sources.map(({ network, url }) => ({ network, url })),
    swapProviders,
    priceOperators: PRICE_OPERATORS,
    wereUnreadable: settings.wereUnreadable,
  };
}
