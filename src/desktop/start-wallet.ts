/** The wallet behind the window, from launch to quit. */
import { app, clipboard, powerMonitor, type BrowserWindow } from 'electron';
import { Dispatcher } from '../api/dispatcher';
import { Session } from '../api/session';
import { SecretClipboard } from './clipboard';
import { desktopHost } from './desktop-host';
import type { PageHost } from './ipc';
import { askBeforeStranding } from './window';

export async function startWallet(window: BrowserWindow, bundleFolder: string): Promise<PageHost> {
  const secretClipboard = new SecretClipboard(clipboard);
  const session = await Session.start(desktopHost(window, bundleFolder, secretClipboard));
  powerMonitor.on('suspend', () => void session.savings.lock());
  powerMonitor.on('lock-screen', () => void session.savings.lock());
  askBeforeStranding(window, session);
  app.once('will-quit', (event) => {
    event.preventDefault();
    session.close();
    void secretClipboard.clearSecret().finally(() => app.exit());
  });
  return {
    newDispatcher: (send) => new Dispatcher(session, send),
    copySecret: (text) => secretClipboard.copy(text, true),
  };
}
