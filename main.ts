/** Electron's entry. It is bundled into dist/desktop, beside the files that it names. */
import { app, dialog, Menu } from 'electron';
import { appId } from './electron-builder.json';
import { toErrorInfo } from './src/common/errors';
import { t } from './src/common/locale';
import { servePageAndWallet } from './src/desktop/load-wallet';
import { lockDownApp, warnIfUnsandboxed } from './src/desktop/lockdown';
import { installContextMenu, installMenuBar } from './src/desktop/menus';
import { bringToFront, createWindow, showPage } from './src/desktop/window';

async function start(): Promise<void> {
  await app.whenReady();
  installMenuBar();
  const window = createWindow(__dirname);
  installContextMenu(window);
  app.on('second-instance', () => bringToFront(window));
  window.on('closed', () => app.quit());
  const wallet = servePageAndWallet(window, __dirname);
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
  // Windows shows notifications only from an app whose id is that of its installed shortcut.
  if (process.platform === 'win32') app.setAppUserModelId(appId);
  // Or Electron builds a menu of its own first.
  Menu.setApplicationMenu(null);
  start().catch((error: unknown) => {
    dialog.showErrorBox(t`Nestegg could not start`, toErrorInfo(error).message);
    app.exit(1);
  });
} else {
  app.quit();
}
