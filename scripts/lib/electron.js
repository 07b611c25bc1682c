/** Finding an Electron to run. Importing the `electron` package would start a download, so nothing does. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inCache } from './cache.js';
import { inProject } from './paths.js';
import { succeeds } from './run.js';

const PACKAGE = inProject('node_modules/electron');
const DOWNLOAD_TIMEOUT_MS = 15 * 60_000;

/** An old Electron for tests alone, where the real one cannot be downloaded. */
export const TEST_RUNTIME = { version: '25.1.1', folder: inCache('electron-25.1.1') };

/** The Electron that the app ships with, if it has been downloaded. */
export function installedElectron() {
  const pathFile = join(PACKAGE, 'path.txt');
  if (!existsSync(pathFile)) return undefined;
  const folder = join(PACKAGE, 'dist');
  const executable = join(folder, readFileSync(pathFile, 'utf8'));
  const { version } = JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8'));
  return existsSync(executable) ? { version, folder, executable } : undefined;
}

export function downloadElectron() {
  console.log('Downloading Electron…');
  succeeds(process.execPath, [join(PACKAGE, 'install.js')], {
    stdio: 'ignore',
    timeout: DOWNLOAD_TIMEOUT_MS,
  });
  return installedElectron();
}

export function electronForTests() {
  return installedElectron() ?? (existsSync(TEST_RUNTIME.folder) ? TEST_RUNTIME : undefined);
}
