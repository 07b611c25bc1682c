/** The app's one window, and the page in it. */
import { BrowserWindow, dialog, nativeTheme, type MessageBoxOptions, type WebPreferences } from 'electron';
import { join } from 'node:path';
import { DESKTOP_POLICY } from '../api/content-policy';
import type { LaunchFacts } from '../api/messages/launch';
import { t } from '../common/locale';
import { readStaticFile } from '../node/static-files';
import { APP_URL, isAppOrigin, isAppPage, SCHEME } from './policy';

export const SAFE_PREFERENCES: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webSecurity: true,
  webviewTag: false,
  devTools: false,
  spellcheck: false,
  webgl: false,
  // The page's own alert or confirm could pass for a native confirmation.
  disableDialogs: true,
};

type FactsSource = () => Promise<LaunchFacts | undefined> | undefined;

function withFacts(page: Uint8Array, facts: LaunchFacts): string {
  const json = JSON.stringify(facts).replaceAll('<', '\\u003c');
  const block = `<script type="application/json" id="launch-facts">${json}</script>`;
  return new TextDecoder().decode(page).replace('</head>', (end) => block + end);
}

async function servePage(pageFolder: string, { url }: Request, readFacts: FactsSource): Promise<Response> {
  const file = isAppOrigin(url) ? await readStaticFile(pageFolder, new URL(url).pathname) : undefined;
  if (!file) return new Response('', { status: 404 });
  const headers = {
    'content-type': file.mediaType,
    'content-security-policy': DESKTOP_POLICY,
    'x-content-type-options': 'nosniff',
  };
  const facts = file.mediaType.startsWith('text/html') && (await readFacts());
  return new Response(facts ? withFacts(file.body, facts) : file.body, { headers });
}

function warning(message: string, detail: string, buttons: string[]): MessageBoxOptions {
  return { type: 'warning', message, detail, buttons, noLink: true, cancelId: 0 };
}

/** The host goes on meanwhile: a swap's claim must not wait for someone who has walked away from the question. */
async function ask(window: BrowserWindow, ...question: Parameters<typeof warning>): Promise<number> {
  return (await dialog.showMessageBox(window, warning(...question))).response;
}

export function createWindow(bundleFolder: string): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Nestegg',
    width: 1080,
    height: 800,
    minWidth: 400,
    minHeight: 500,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#151a17' : '#faf5eb',
    webPreferences: { ...SAFE_PREFERENCES, preload: join(bundleFolder, 'preload.js') },
  });
  const contents = window.webContents;
  contents.on('preload-error', (_event, _path, error) => console.error('The preload script failed:', error));
  // Going to about:blank cannot be cancelled, only undone.
  contents.on('did-navigate', (_event, url) => {
    if (!isAppPage(url)) setImmediate(() => showPage(window));
  });
  // Left alone, a page that objects to leaving would keep the window open without a word.
  contents.on('will-prevent-unload', (event) => {
    const detail = t`A certificate or signed transaction on this screen has not been saved, and will be gone.`;
    const question = warning(t`Leave without saving?`, detail, [t`Stay`, t`Leave`]);
    if (dialog.showMessageBoxSync(window, question) === 1) event.preventDefault();
  });
  contents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    const detail = t`Your coins and saved certificates are not affected.`;
    void ask(window, t`The window stopped working`, detail, [t`Quit`, t`Reopen`]).then((answer) => {
      if (window.isDestroyed()) return;
      if (answer === 1) showPage(window);
      else window.close();
    });
  });
  return window;
}

/** Work that only a running Nestegg can finish. */
interface Unfinished {
  readonly swaps: { readonly mustStayOpen: boolean };
  readonly isUnrolling: boolean;
}

function strandingQuestions({ swaps, isUnrolling }: Unfinished): [message: string, detail: string][] {
  const questions: [string, string][] = [];
  if (swaps.mustStayOpen)
    questions.push([
      t`A Lightning deposit has not ended`,
      t`Nestegg must be running to claim those coins. If the invoice has been paid, keep it open: the coins could be lost. To go on later, unlock the wallet or open the swap file.`,
    ]);
  if (isUnrolling)
    questions.push([
      t`An exit from Ark has not ended`,
      t`Nestegg must be running to send its next level. The Ark server can take coins that are left half unrolled.`,
    ]);
  return questions;
}

/** The host decides, so the question comes on any screen, and with the wallet locked. */
export function askBeforeStranding(window: BrowserWindow, work: Unfinished): void {
  let mayClose = false;
  async function closeIfAgreed(): Promise<void> {
    for (const question of strandingQuestions(work)) {
      const answer = await ask(window, ...question, [t`Keep Nestegg open`, t`Close anyway`]);
      if (window.isDestroyed()) return;
      if (answer !== 1) return window.webContents.isCrashed() ? showPage(window) : undefined;
    }
    mayClose = true;
    window.close();
  }
  window.on('close', (event) => {
    const isAgreed = mayClose;
    // The page may still object, and then the next attempt asks again.
    mayClose = false;
    if (isAgreed || strandingQuestions(work).length === 0) return;
    event.preventDefault();
    void closeIfAgreed();
  });
}

export function servePageTo(window: BrowserWindow, bundleFolder: string, facts: FactsSource): void {
  window.webContents.session.protocol.handle(SCHEME, (request) =>
    servePage(join(bundleFolder, 'page'), request, facts),
  );
}

export function showPage(window: BrowserWindow): void {
  // A load is also rejected when the window closes or the route changes before it has finished.
  window.loadURL(APP_URL).catch(() => undefined);
}

export function bringToFront(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.show();
}
