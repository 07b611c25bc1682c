/** Electron's default menu offers reloading and developer tools, and it has no right-click menu at all. */
import { app, Menu, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import { locale, t, type Language } from '../common/locale';

const IS_MAC = process.platform === 'darwin';

const SEPARATOR: Item = { type: 'separator' };

// Electron's own labels for its roles are always English, so each item is given one.
function editItems(): Record<'cut' | 'copy' | 'paste' | 'selectAll', Item> {
  return {
    cut: { role: 'cut', label: t`Cut` },
    copy: { role: 'copy', label: t`Copy` },
    paste: { role: 'paste', label: t`Paste` },
    selectAll: { role: 'selectAll', label: t`Select All` },
  };
}

function menuBar(): Item[] {
  const about: Item = { role: 'about', label: t`About Nestegg` };
  const quit: Item = { role: 'quit', label: t`Quit Nestegg` };
  const edit: Item[] = [
    { role: 'undo', label: t`Undo` },
    { role: 'redo', label: t`Redo` },
    SEPARATOR,
    ...Object.values(editItems()),
  ];
  const view: Item[] = [
    { role: 'zoomIn', label: t`Zoom In` },
    // The plus sign needs Shift on most keyboards.
    { role: 'zoomIn', accelerator: 'CommandOrControl+=', visible: false },
    { role: 'zoomOut', label: t`Zoom Out` },
    { role: 'resetZoom', label: t`Actual Size` },
    SEPARATOR,
    { role: 'togglefullscreen', label: t`Toggle Full Screen` },
  ];
  const everywhere: Item[] = [
    {
      role: 'fileMenu',
      label: t`&File`,
      submenu: [IS_MAC ? { role: 'close', label: t`Close Window` } : quit],
    },
    { role: 'editMenu', label: t`&Edit`, submenu: edit },
    { label: t`&View`, submenu: view },
  ];
  if (!IS_MAC) return [...everywhere, { label: t`&Help`, submenu: [about] }];
  const hide: Item[] = [
    { role: 'hide', label: t`Hide Nestegg` },
    { role: 'hideOthers', label: t`Hide Others` },
  ];
  return [
    { role: 'appMenu', submenu: [about, SEPARATOR, ...hide, SEPARATOR, quit] },
    ...everywhere,
    { role: 'windowMenu', label: t`&Window`, submenu: [{ role: 'minimize', label: t`Minimize` }] },
  ];
}

let menuLanguage: Language | undefined;

/** Call it before the window is made, and whenever the language is set. */
export function installMenuBar(): void {
  if (menuLanguage === locale().language) return;
  menuLanguage = locale().language;
  app.setAboutPanelOptions({
    applicationName: 'Nestegg',
    applicationVersion: app.getVersion(),
    copyright: t`Free software under the MIT licence`,
  });
  Menu.setApplicationMenu(Menu.buildFromTemplate(menuBar()));
}

export function installContextMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_event, { isEditable, editFlags }) => {
    const edit = editItems();
    const copy: Item = { ...edit.copy, enabled: editFlags.canCopy };
    const items: Item[] = isEditable
      ? [{ ...edit.cut, enabled: editFlags.canCut }, copy, edit.paste, edit.selectAll]
      : [copy];
    if (isEditable || editFlags.canCopy) Menu.buildFromTemplate(items).popup({ window });
  });
}
