/** The first screen needs none of the wallet's code, so that loads just after it, or as soon as the page asks. */
import type { BrowserWindow } from 'electron';
import { giveWay } from '../common/task';
import { connectPage, type PageHost } from './ipc';
import { readLaunchFacts } from './profile';
import { servePageTo } from './window';

const AFTER_PAGE_MS = 250;

async function load(window: BrowserWindow, bundleFolder: string): Promise<PageHost> {
  // In two halves, as clicks and keys wait meanwhile.
  await import('../bitcoin/vault/vault');
  await giveWay({});
  const { startWallet } = await import('./start-wallet');
  return startWallet(window, bundleFolder);
}

/** Resolves once the wallet runs. */
export function servePageAndWallet(window: BrowserWindow, bundleFolder: string): Promise<unknown> {
  let hasStarted = false;
  let start = (): void => undefined;
  const wallet = new Promise<void>((resolve) => (start = resolve))
    .then(() => load(window, bundleFolder))
    .finally(() => (hasStarted = true));
  window.webContents.once('did-stop-loading', () => setTimeout(start, AFTER_PAGE_MS));
  connectPage(window.webContents, wallet, start);
  servePageTo(window, bundleFolder, () => (hasStarted ? undefined : readLaunchFacts()));
  return wallet;
}
