import type { BrowserContextOptions, Page } from '@playwright/test';
import type { Settings } from '../../src/api/settings-file';

/** `kit` is the recovery kit in Chromium, opened as a file. */
export type AppKind = 'desktop' | 'browser' | 'kit';

export interface LaunchOptions {
  kind?: AppKind;
  /** Stored before the first launch, over: regtest, own sources only, no prices. */
  settings?: Partial<Settings>;
  /** As for `--source`, on the settings' network. */
  sources?: string[];
  /** Chromium's switches, such as those of a fake camera. */
  args?: string[];
  timeZone?: string;
  /** The system's language and region. The default is en-GB. */
  locale?: string;
  /** Where the browser app is served, if the test does that itself. */
  url?: string;
  context?: Launch['context'];
}

export interface Confirmation {
  message: string;
  detail: string;
  buttons: string[];
  defaultId: number;
  cancelId: number;
}

export interface SavedFile {
  name: string;
  path: string;
  bytes: Buffer;
  text: string;
}

/** The user at the native dialogs. A browser has no confirmations, and its downloads cannot be declined. */
export interface Answers {
  /** `wait` leaves the dialog open until the answer changes. */
  confirm: 'yes' | 'cancel' | 'wait';
  /** A path, or `cancel`. Without it, the suggested name in a new folder. */
  save?: string;
  /** A path. Without it, the user cancels. */
  open?: string;
}

/** One run of an app. */
export interface Running {
  page: Page;
  /** Every native confirmation so far, oldest first. */
  confirmations(): Promise<Confirmation[]>;
  answer(answers: Partial<Answers>): Promise<void>;
  /** The paths of the files saved so far. */
  savedPaths(): Promise<string[]>;
  /** What went to the printer so far: a PDF from the desktop, and HTML from a browser. */
  printouts(): Promise<Buffer[]>;
  clipboardText(): Promise<string>;
  close(): Promise<void>;
}

export interface Launch {
  locale: string;
  profile: string;
  downloads: string;
  /** Absent on a relaunch. */
  seed?: Settings;
  /** The browser app with no camera or language of its own, which Chromium's headless shell can run. */
  isPlain?: boolean;
  args: string[];
  env: Record<string, string>;
  /** For a browser, over the usual ones. */
  context?: BrowserContextOptions;
}
