/** The native dialogs, which the page can neither draw nor answer. Every path comes from one of them. */
import { app, dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { basename, dirname, extname, join } from 'node:path';
import type { OutgoingFile, Question } from '../api/host';
import { t } from '../common/locale';
import type { NetworkId } from '../common/networks';
import { writeFileAtomically, writeSecretFile } from '../node/files';
import { cookieFileAt } from '../node/network/cookie-folder';
import { partsOf } from './dialog-parts';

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

  confirm({ title, detail, confirmLabel }: Question): Promise<boolean> {
    const parts = partsOf(detail);
    return this.inTurn(async () => {
      for (const [index, part] of parts.entries()) {
        const { response } = await dialog.showMessageBox(this.window, {
          type: 'question',
          title: 'Nestegg',
          message: parts.length > 1 ? t`${title} (part ${index + 1} of ${parts.length})` : title,
          detail: part,
          buttons: [t`Cancel`, index + 1 < parts.length ? t`Read on` : confirmLabel],
          defaultId: 0,
          cancelId: 0,
          noLink: true,
        });
        if (response !== 1) return false;
      }
      return true;
    });
  }

  async saveFile({ name, data, isSecret }: OutgoingFile): Promise<boolean> {
    const extension = extname(name).slice(1);
    const secretTitle = t`Save a secret file, and keep it to yourself`;
    const { canceled, filePath } = await this.inTurn(() =>
      dialog.showSaveDialog(this.window, {
        // The page chooses what is saved, and could offer a certificate in place of its public card.
        ...(isSecret && { title: secretTitle, message: secretTitle }),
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

  async pickCookieFile(network: NetworkId): Promise<string | undefined> {
    const home = app.getPath('home');
    const options: OpenDialogOptions =
      process.platform === 'linux'
        ? {
            title: t`Choose your node's data folder, or your home folder for the usual one`,
            defaultPath: home,
            properties: ['openDirectory'],
          }
        : {
            title: t`Choose your node's .cookie file`,
            defaultPath: home,
            properties: ['openFile', 'showHiddenFiles'],
          };
    const {
      canceled,
      filePaths: [chosen],
    } = await this.inTurn(() => dialog.showOpenDialog(this.window, options));
    return canceled || !chosen ? undefined : cookieFileAt(chosen, network);
  }
}
