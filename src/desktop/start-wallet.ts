/** The wallet behind the window, from launch to quit. */
import { app, clipboard, powerMonitor, type BrowserWindow } from 'electron';
import { Session } from '../api/session';
import { SecretClipboard } from './clipboard';
import { desktopHost } from './desktop-host';
import { connectPage } from './ipc';

export async function startWallet(window: BrowserWindow, bundleFolder: string): Promise<void> {
  const secretClipboard = new SecretClipboard(clipboard);
  const session = await Session.start(desktopHost(window, bundleFolder, secretClipboard));
  connectPage(window.webContents, session, secretClipboard);
  powerMonitor.on('suspend', () => void session.savings.lock());
  powerMonitor.on('lock-screen', () => void session.savings.lock());
  app.once('will-quit', (event) => {
    event.preventDefault();
    session.close();
    void secretClipboard.clearSecret().finally(() => app.exit());
  });
}
