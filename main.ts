/** Electron's entry. It is bundled into dist/desktop, beside the files that it names. */
import { app, dialog } from 'electron';
import { toErrorInfo } from './src/common/errors';
import { t } from './src/common/locale';
import { connectPage } from './src/desktop/ipc';
import { lockDownApp, warnIfUnsandboxed } from './src/desktop/lockdown';
import { installContextMenu } from './src/desktop/menus';
import { bringToFront, createWindow, pageScriptServed, servePageTo, showPage } from './src/desktop/window';

async function start(): Promise<void> {
  await app.whenReady();
  const window = createWindow(__dirname);
  installContextMenu(window);
  app.on('second-instance', () => bringToFront(window));
  window.on('closed', () => app.quit());
  // Loading the wallet's code keeps this process from serving files, so it is done while the page runs its own.
  const wallet = pageScriptServed(window)
    .then(() => import('./src/desktop/start-wallet'))
    .then(({ startWallet }) => startWallet(window, __dirname));
  connectPage(window.webContents, wallet);
  servePageTo(window, __dirname);
  showPage(window);
  try {
    await wallet;
    warnIfUnsandboxed(window);
  } catch (error) {
    // Quitting during the start is no failure.
    if (!window.isDestroyed()) throw error;
  }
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
