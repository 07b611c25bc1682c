/** The user's files, and what a launch reads of them without the wallet's code. */
import { app } from 'electron';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { TextStore } from '../api/host';
import type { LaunchFacts } from '../api/messages/launch';
import { SettingsFile } from '../api/settings-file';
import { viewOfSettings } from '../api/settings-view';
import { localeFor } from '../common/locale';
import { fileError, systemCode, writeFileAtomically } from '../node/files';

const inProfile = (name: string): string => join(app.getPath('userData'), name);

export const walletPath = (): string => inProfile('wallet.nestegg');
export const pinsPath = (): string => inProfile('certificate-pins.json');

export function settingsStore(): TextStore {
  const path = inProfile('settings.json');
  return {
    read: () =>
      readFile(path, 'utf8').catch((error: unknown) => {
        if (systemCode(error) === 'ENOENT') return undefined;
        throw fileError('read', path, error);
      }),
    write: (text) => writeFileAtomically(path, text, { ownerOnly: true }),
  };
}

/** True only until the wallet has started, as nothing can have changed or been unlocked before then. */
export async function readLaunchFacts(): Promise<LaunchFacts | undefined> {
  const settings = await SettingsFile.load(settingsStore());
  // The wallet may yet manage to read them, and then the page must not say that it is offline.
  if (settings.wereUnreadable) return undefined;
  const { language, unit } = settings.current;
  return {
    settings: viewOfSettings('desktop', settings, localeFor(app.getSystemLocale(), language, unit)),
    hasLockedWallet: existsSync(walletPath()),
  };
}
