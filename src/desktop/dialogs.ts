/** The native dialogs, which the page can neither draw nor answer. Every path comes from one of them. */
import { app, dialog, type BrowserWindow } from 'electron';
import { basename, dirname, extname, join } from 'node:path';
import type { OutgoingFile, Question } from '../api/host';
import { t } from '../common/locale';
import { writeFileAtomically, writeSecretFile } from '../node/files';

export class Dialogs {
  private last: Promise<unknown> = Promise.resolve();
  /** Electron forgets it, and the recovery kit belongs beside the certificate. */
  private lastFolder?: string;

  constructor(private readonly window: BrowserWindow) {}

  /** One at a time, so that a click meant for one dialog cannot land on another that has covered it. */
  inTurn<T>(show: () => Promise<T>): Promise<T> {
    const shown = this.last.then(show);
    this.last = shown.catch(() => undefined);
    return shown;
  }

  async confirm({ title, detail, confirmLabel }: Question): Promise<boolean> {
    const { response } = await this.inTurn(() =>
      dialog.showMessageBox(this.window, {
        type: 'question',
        title: 'Nestegg',
        message: title,
        detail,
        buttons: [t`Cancel`, confirmLabel],
        defaultId: 0,
        cancelId: 0,
        noLink: true,
      }),
    );
    return response === 1;
  }

  async saveFile({ name, data, isSecret }: OutgoingFile): Promise<boolean> {
    const extension = extname(name).slice(1);
    const { canceled, filePath } = await this.inTurn(() =>
      dialog.showSaveDialog(this.window, {
        defaultPath: join(this.lastFolder ?? app.getPath('documents'), basename(name)),
        filters: [{ name: t`${extension.toUpperCase()} file`, extensions: [extension] }],
        properties: isSecret ? ['createDirectory'] : ['createDirectory', 'showOverwriteConfirmation'],
      }),
    );
    if (canceled || !filePath) return false;
    this.lastFolder = dirname(filePath);
    await (isSecret ? writeSecretFile(filePath, data) : writeFileAtomically(filePath, data));
    return true;
  }

  async pickCookieFile(): Promise<string | undefined> {
    const { canceled, filePaths } = await this.inTurn(() =>
      dialog.showOpenDialog(this.window, {
        title: t`Choose your node's .cookie file`,
        defaultPath: app.getPath('home'),
        properties: ['openFile', 'showHiddenFiles'],
      }),
    );
    return canceled ? undefined : filePaths[0];
  }
}
