/** The browser app on a server of the test's own, in a folder, where the test can put another build. */
import type { Page } from '@playwright/test';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { PAGE } from '../../scripts/build/page.js';
import { siteFiles, writeFiles } from '../../scripts/build/site.js';
import { inProject } from '../../scripts/lib/paths.js';
import { serveApp } from '../../src/node/serve-app';
import { test as base } from '../journeys/chains';

export { expect } from '../harness/apps';

export const PHONE = {
  viewport: { width: 390, height: 780 },
  hasTouch: true,
  isMobile: true,
  serviceWorkers: 'allow',
} as const;

export const WELCOME = { first: 'Put bitcoin away', second: 'Stow bitcoin away' };

type Files = Record<string, string | Uint8Array>;

/** Less the recovery kit and the licences, which are no part of the offline copy. */
export function firstBuild(): Files {
  const folder = inProject('dist/web');
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (path) => statSync(join(folder, path)).isFile() && !/recovery-kit|LICENSES/.test(path),
  );
  return Object.fromEntries(
    paths.map((path) => [path.replaceAll(sep, '/'), readFileSync(join(folder, path))]),
  );
}

/** By the real build script, from a page with another heading. */
export async function secondBuild(): Promise<Files> {
  const pageFolder = mkdtempSync(join(tmpdir(), 'nestegg-page-'));
  try {
    cpSync(PAGE, pageFolder, { recursive: true });
    const main = join(pageFolder, 'main.js');
    writeFileSync(main, readFileSync(main, 'utf8').replace(WELCOME.first, WELCOME.second));
    return await siteFiles({ pageFolder });
  } finally {
    rmSync(pageFolder, { recursive: true });
  }
}

interface Site {
  url: string;
  /** In place of all that was there. */
  publish(files: Files): void;
  stop(): Promise<void>;
}

export const test = base.extend<{ site: Site }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async site({}, use) {
    const root = mkdtempSync(join(tmpdir(), 'nestegg-site-'));
    const folder = join(root, 'apps/nestegg');
    const publish = (files: Files) => {
      rmSync(folder, { recursive: true, force: true });
      writeFiles(folder, files);
    };
    writeFiles(root, { 'index.html': 'Another site.' });
    publish(firstBuild());
    const server = await serveApp(root, 0);
    let stopped;
    const stop = () => (stopped ??= server.close());
    await use({ url: `${server.url}apps/nestegg/`, publish, stop });
    await stop();
    rmSync(root, { recursive: true });
  },
});

export const offlineCopyReady = (page: Page) =>
  page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated', null, {
    timeout: 60_000,
  });

/** Of every cache on the page's origin, without their queries. */
export const storedUrls = (page: Page) =>
  page.evaluate(async () => {
    const lists = await Promise.all(
      (await caches.keys()).map(async (name) => (await caches.open(name)).keys()),
    );
    return lists.flatMap((requests) => requests.map(({ url }) => url.split('?')[0])).sort();
  });

/** Has the browser look for a new build now. Resolves to `installed`, or to `redundant` if it was not taken. */
export const update = (page: Page) =>
  page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing ?? registration.waiting;
    if (worker.state === 'installing') await new Promise((resolve) => (worker.onstatechange = resolve));
    return worker.state;
  });
