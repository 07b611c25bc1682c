/** Electron's entry. It is bundled into dist/desktop, beside the files that it names. */
import { app, clipboard, dialog, powerMonitor } from 'electron';
import { Session } from './src/api/session';
import { toErrorInfo } from './src/common/errors';
import { t } from './src/common/locale';
import { SecretClipboard } from './src/desktop/clipboard';
import { desktopHost } from './src/desktop/desktop-host';
import { connectPage } from './src/desktop/ipc';
import { lockDownApp, warnIfUnsandboxed } from './src/desktop/lockdown';
import { installContextMenu } from './src/desktop/menus';
import { bringToFront, createWindow, showPage } from './src/desktop/window';

async function start(): Promise<void> {
  await app.whenReady();
  const window = createWindow(__dirname);
  const secretClipboard = new SecretClipboard(clipboard);
  const session = await Session.start(desktopHost(window, __dirname, secretClipboard));
  connectPage(window.webContents, session, secretClipboard);
  installContextMenu(window);
  powerMonitor.on('suspend', () => void session.savings.lock());
  powerMonitor.on('lock-screen', () => void session.savings.lock());
  app.on('second-instance', () => bringToFront(window));
  window.on('closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    session.close();
    void secretClipboard.clearSecret().finally(() => app.exit());
  });
  showPage(window);
  warnIfUnsandboxed(window);
}

if (app.requestSingleInstanceLock()) {
  lockDownApp();
  start().catch((error: unknown) => {
    dialog.showErrorBox(t`Nestegg could not start`, toErrorInfo(error).message);
    app.exit(1);
  });
} else {
  app.quit();
}
