import { app, Notification, type BrowserWindow } from 'electron';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Host } from '../api/host';
import { t } from '../common/locale';
import { createNodeTransport, filePins } from '../node/network';
import { walletFile } from '../node/wallet-file';
import { nodeWorkers } from '../node/workers';
import type { SecretClipboard } from './clipboard';
import { Dialogs } from './dialogs';
import { installMenuBar } from './menus';
import { Printer } from './printing';
import { pinsPath, settingsStore, walletPath } from './profile';

export function desktopHost(window: BrowserWindow, bundleFolder: string, clipboard: SecretClipboard): Host {
  const pins = filePins(pinsPath());
  const dialogs = new Dialogs(window);
  window.on('focus', () => window.flashFrame(false));
  let made: Printer | undefined;
  const printer = (): Printer => (made ??= new Printer());
  return {
    kind: 'desktop',
    settingsStore: settingsStore(),
    walletStorage: walletFile(walletPath()),
    workers: nodeWorkers(join(bundleFolder, 'job-worker.cjs')),
    now: () => Date.now(),
    timeZone: () => Intl.DateTimeFormat().resolvedOptions().timeZone,
    systemLocale: () => app.getSystemLocale(),
    onLocale: installMenuBar,
    transport: (proxy) => createNodeTransport({ proxy, pins }),
    confirm: (question) => dialogs.confirm(question),
    saveFile: (file) => dialogs.saveFile(file),
    print: (html, paper) => dialogs.inTurn(() => printer().print(html, paper)),
    copyText: (text) => clipboard.copy(text, false),
    desktop: {
      renderPdf: (html, paper) => printer().renderPdf(html, paper),
      pickCookieFile: (network) => dialogs.pickCookieFile(network),
      notify(title) {
        // macOS shows an unsigned app no notifications, but still lets its icon bounce.
        if (!window.isDestroyed() && !window.isFocused()) window.flashFrame(true);
        if (Notification.isSupported())
          new Notification({ title, body: t`Open Nestegg to see more.` }).show();
      },
      readRecoveryKit: () => readFile(join(bundleFolder, 'nestegg-recovery-kit.html')),
    },
  };
}
