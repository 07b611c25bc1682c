/** Electron's default menu offers reloading and developer tools, and it has no right-click menu at all. */
import { app, Menu, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';

const IS_MAC = process.platform === 'darwin';

const VIEW: Item = {
  label: '&View',
  submenu: [
    { role: 'zoomIn' },
    // The plus sign needs Shift on most keyboards.
    { role: 'zoomIn', accelerator: 'CommandOrControl+=', visible: false },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
    { type: 'separator' },
    { role: 'togglefullscreen' },
  ],
};

const MENU: Item[] = IS_MAC
  ? [{ role: 'appMenu' }, { role: 'fileMenu' }, { role: 'editMenu' }, VIEW, { role: 'windowMenu' }]
  : [{ role: 'fileMenu' }, { role: 'editMenu' }, VIEW, { label: '&Help', submenu: [{ role: 'about' }] }];

export function installMenus(window: BrowserWindow): void {
  app.setAboutPanelOptions({
    applicationName: 'Nestegg',
    applicationVersion: app.getVersion(),
    copyright: 'Free software under the MIT licence',
  });
  Menu.setApplicationMenu(Menu.buildFromTemplate(MENU));
  window.webContents.on('context-menu', (_event, { isEditable, editFlags }) => {
    const copy: Item = { role: 'copy', enabled: editFlags.canCopy };
    const items: Item[] = isEditable
      ? [{ role: 'cut', enabled: editFlags.canCut }, copy, { role: 'paste' }, { role: 'selectAll' }]
      : [copy];
    if (isEditable || editFlags.canCopy) Menu.buildFromTemplate(items).popup({ window });
  });
}
