/** The browser app, or the recovery kit, in the system's Chromium. */
import { chromium, type Page } from '@playwright/test';
import { copyFileSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { findChromium, findHeadlessShell } from '../../scripts/lib/chromium.js';
import { inProject } from '../../scripts/lib/paths.js';
import type { Launch, Running } from './apps-types';

const LOOPBACK_ONLY = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost';

/** A copy with nothing beside it, as on a USB stick. */
export function kitOnStick(folder: string) {
  const file = join(folder, 'nestegg-recovery-kit.html');
  copyFileSync(inProject('dist/web/nestegg-recovery-kit.html'), file);
  return pathToFileURL(file).href;
}

/** Through another document of the same origin, so that the app never starts with its defaults. */
async function storeSettings(page: Page, appUrl: string, settings: string) {
  const isFile = appUrl.startsWith('file:');
  const neighbour = new URL(isFile ? 'blank.html' : 'icon.svg', appUrl);
  if (isFile) writeFileSync(neighbour, '');
  await page.goto(neighbour.href);
  await page.evaluate(
    (text) =>
      new Promise((resolve, reject) => {
        const request = indexedDB.open('nestegg', 1);
        request.onupgradeneeded = () => request.result.createObjectStore('texts').put(text, 'settings');
        request.onsuccess = () => resolve(request.result.close());
        request.onerror = () => reject(request.error);
      }),
    settings,
  );
}

/** Runs in the page: the printer is the one thing that a headless browser lacks. */
function recordPrints() {
  const printouts: string[] = (globalThis.printouts = []);
  const onLoad = ({ target: frame }) => {
    if (!frame.sandbox?.contains('allow-modals')) return;
    frame.contentWindow.print = () => printouts.push(frame.srcdoc);
  };
  document.addEventListener('load', onLoad, true);
}

export async function launchBrowser(url: string, launch: Launch): Promise<Running> {
  const executablePath = (launch.isPlain && findHeadlessShell()) || findChromium();
  if (!executablePath) throw new Error('These tests need Chromium or Chrome. Set CHROMIUM to its path.');
  const context = await chromium.launchPersistentContext(launch.profile, {
    executablePath,
    args: [LOOPBACK_ONLY, '--no-proxy-server', '--disable-gpu', '--disable-quic', ...launch.args],
    env: launch.env,
    locale: launch.locale,
    viewport: { width: 1080, height: 800 },
    // The offline copy would cost every test a download, and hide requests from `route`.
    serviceWorkers: 'block',
    permissions: ['clipboard-read', 'clipboard-write', 'camera'],
    ...launch.context,
  });
  const [page] = context.pages();
  if (launch.seed) await storeSettings(page, url, JSON.stringify(launch.seed));
  const saved: Promise<string>[] = [];
  page.on('download', (download) => {
    const path = join(mkdtempSync(join(launch.downloads, 'save-')), download.suggestedFilename());
    const done = download.saveAs(path).then(() => path);
    // A test may end without waiting for its download.
    done.catch(() => undefined);
    saved.push(done);
  });
  await page.addInitScript(recordPrints);
  await page.goto(url);
  return {
    page,
    confirmations: async () => [],
    answer: async () => undefined,
    savedPaths: () => Promise.all(saved),
    printouts: async () => (await page.evaluate(() => globalThis.printouts)).map((html) => Buffer.from(html)),
    clipboardText: () => page.evaluate(() => navigator.clipboard.readText()),
    close: () => context.close(),
  };
}
