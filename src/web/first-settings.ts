/** The first screen needs only the settings, so it does not wait for the wallet's code to arrive. */
import type { SettingsView } from '../api/messages/settings';
import { SettingsFile } from '../api/settings-file';
import { viewOfSettings } from '../api/settings-view';
import { localeFor } from '../common/locale';
import { readStored, writeStored } from './storage';

export async function firstSettings(): Promise<SettingsView | undefined> {
  const settings = await SettingsFile.load({
    read: () => readStored('settings'),
    write: (text) => writeStored('settings', text),
  });
  // The wallet may yet manage to read them, and then the page must not say that it is offline.
  if (settings.wereUnreadable) return undefined;
  const { language, unit } = settings.current;
  return viewOfSettings('web', settings, localeFor(navigator.language, language, unit));
}
