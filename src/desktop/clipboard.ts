import { SECRET_ON_CLIPBOARD_MS } from '../api/clipboard';

/** Electron's clipboard, whose calls return promises from version 44 on. */
interface SystemClipboard {
  readText(): Promise<string> | string;
  writeText(text: string): unknown;
  clear(): void;
}

/** Takes a copied secret off the clipboard again, unless the user has copied something else since. */
export class SecretClipboard {
  private secret?: string;
  private timer?: NodeJS.Timeout;

  constructor(private readonly system: SystemClipboard) {}

  async copy(text: string, isSecret: boolean): Promise<void> {
    await this.system.writeText(text);
    clearTimeout(this.timer);
    this.secret = isSecret ? text : undefined;
    if (isSecret) this.timer = setTimeout(() => void this.clearSecret(), SECRET_ON_CLIPBOARD_MS);
  }

  async clearSecret(): Promise<void> {
    const { secret } = this;
    this.secret = undefined;
    if (secret === undefined) return;
    // Windows may hand back other line endings.
    if ((await this.system.readText()).replaceAll('\r', '') === secret.replaceAll('\r', ''))
      this.system.clear();
  }
}
