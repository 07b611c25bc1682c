/** What the desktop and the browser each provide, so that one wallet serves the page in both. */
import type { NetworkId } from '../common/networks';
import type { SocksProxy } from '../common/sources';
import type { Transport } from '../explorer/transport';
import type { WalletPorts, WalletStorage } from '../wallet/savings';
import type { Workers } from '../wallet/jobs/workers';

export interface Question {
  readonly title: string;
  /** Written by the host from what it holds, never by the page. */
  readonly detail: string;
  readonly confirmLabel: string;
}

export interface OutgoingFile {
  /** With its extension. Only a suggestion: the user picks the path. */
  readonly name: string;
  readonly mediaType: string;
  readonly data: Uint8Array | string;
  /** Readable by its owner alone, and never written over another file. */
  readonly isSecret: boolean;
}

export type PaperSize = 'A4' | 'Letter';

export interface TextStore {
  read(): Promise<string | undefined>;
  write(text: string): Promise<void>;
}

export interface Host {
  readonly kind: 'desktop' | 'web';
  readonly settingsStore: TextStore;
  readonly walletStorage: WalletStorage;
  /** Only tests have a reason to set it. */
  readonly passwordCost?: WalletPorts['cost'];
  readonly workers: Workers;
  /** In milliseconds. */
  now(): number;
  timeZone(): string;
  /** A BCP 47 tag. */
  systemLocale(): string;
  /** The language has been set, at the start or by the user. */
  onLocale?(): void;
  transport(proxy?: SocksProxy): Transport;
  /** On the desktop, a native dialog that the page cannot answer. A browser has none, and says yes. */
  confirm(question: Question): Promise<boolean>;
  /** False when the user backs out. */
  saveFile(file: OutgoingFile): Promise<boolean>;
  /** False when the user backs out. The page never touches the disk. */
  print(html: string, paper: PaperSize): Promise<boolean>;
  /** For public text: it stays on the clipboard. */
  copyText(text: string): Promise<void>;
  /** What only the desktop can do. */
  readonly desktop?: {
    renderPdf(html: string, paper: PaperSize): Promise<Uint8Array>;
    pickCookieFile(network: NetworkId): Promise<string | undefined>;
    /** The system may show it to anyone at the computer. */
    notify(title: string): void;
    readRecoveryKit(): Promise<Uint8Array>;
  };
}
