/**
 * A first visit on a phone: from asking for the page to the balance of a pasted gift, with an empty cache, a 4G line
 * and a quarter of the processor. The user never pauses. The offline copy, which arrives afterwards, is reported apart.
 */
import type { Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchBrowser } from '../e2e/harness/browser';
import { startNode } from '../e2e/harness/node';
import { startEsplora } from '../e2e/harness/stand-ins';
import { testKey } from '../src/bitcoin/testing/spends';
import { classicVault } from '../src/bitcoin/vault/vault';
import { writeCertificate } from '../src/certificate/write';
import { serveApp } from '../src/node/serve-app';
import { atMost, median, show } from './report';
import { slowDown } from './slow-cpu';
import { SlowLine } from './slow-line';

const GOAL_MS = 5000;
const GOAL_BYTES = 2_000_000;
const VISITS = 3;

const network = 'btc-regtest';
const vault = classicVault(network, Date.UTC(new Date().getUTCFullYear() + 10, 0) / 1000, testKey());
const message =
  'For the day that you turn eighteen, with all our love. Spend it on something you will remember.';
const gift = {
  recipient: 'Ana',
  giver: 'Grandpa',
  occasion: 'Birthday',
  message,
  design: 'confetti',
} as const;

/** Runs in the page, as Playwright's own waiting would be timed too. Times are from the start of the navigation. */
function journey(certificate: string) {
  const shown = (selector: string, text = '') =>
    new Promise<HTMLElement>((resolve) => {
      const look = () => {
        const all = [...document.querySelectorAll<HTMLElement>(selector)];
        const found = all.find(({ textContent }) => textContent.includes(text));
        if (found) setTimeout(resolve, 0, found);
        else requestAnimationFrame(look);
      };
      requestAnimationFrame(look);
    });
  globalThis.journey = (async () => {
    const open = await shown('app-welcome-screen a', 'Open a certificate');
    const welcomeMs = performance.now();
    open.click();
    ((await shown('app-import-box textarea')) as HTMLTextAreaElement).value = certificate;
    (await shown('app-import-box button', 'Open')).click();
    const toVault = await shown('a', 'Go to this vault');
    const openedMs = performance.now();
    toVault.click();
    await shown('[data-testid=balance]', '0.01');
    const hasOfflineCopy = Boolean(await navigator.serviceWorker.getRegistration());
    return { welcomeMs, openedMs, balanceMs: performance.now(), hasOfflineCopy };
  })();
}

/** The share of a busy second in which a thread was running: it was stopped wherever its clock jumps. */
function runningShare() {
  const startedAt = performance.now();
  let runningMs = 0;
  for (let last = startedAt, now = last; now < startedAt + 1000; last = now) {
    now = performance.now();
    if (now - last < 1) runningMs += now - last;
  }
  return runningMs / 1000;
}

/** What the last visit goes on to show: the offline copy's cost, and that the processor was indeed slowed. */
async function afterwards(page: Page, line: SlowLine) {
  const [bytesBefore, startedAt] = [line.bytesDown, performance.now()];
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => undefined));
  show('Afterwards, the offline copy is whole within', (performance.now() - startedAt) / 1000, 's');
  show('The offline copy fetches a further', (line.bytesDown - bytesBefore) / 1000, 'kB');
  const shares = [await page.evaluate(runningShare), await page.workers()[0].evaluate(runningShare)];
  show('The page ran for', 100 * shares[0], '% of the time');
  show("The wallet's worker ran for", 100 * shares[1], '% of the time');
  atMost('Their share against a quarter', 4 * Math.max(...shares), 1.1);
}

async function visit(isLast: boolean) {
  const line = new SlowLine();
  const [url, sourceUrl] = [await line.to(site.url), await line.to(esplora.url)];
  const sources = [{ network, url: `esplora+${sourceUrl}` }] as const;
  const { page, close } = await launchBrowser(new URL('icon-192.png', url).href, {
    profile: mkdtempSync(join(folder, 'profile-')),
    downloads: folder,
    seed: { version: 1, network, mode: 'own', proxy: null, currency: null, sources },
    isPlain: true,
    args: [],
    env: process.env,
    context: {
      viewport: { width: 390, height: 780 },
      hasTouch: true,
      isMobile: true,
      serviceWorkers: 'allow',
    },
  });
  const speedUp = await slowDown(page.context().browser());
  try {
    await page.addInitScript(journey, writeCertificate({ vault, gift }));
    const bytesBefore = line.bytesDown;
    await page.goto(url, { waitUntil: 'commit' });
    const times = await (
      await page.waitForFunction(() => globalThis.journey, null, { timeout: 60_000 })
    ).jsonValue();
    const bytes = line.bytesDown - bytesBefore;
    if (times.hasOfflineCopy) console.log('The offline copy began during this visit, and is counted in it.');
    if (isLast) await afterwards(page, line);
    return { ...times, bytes };
  } finally {
    await speedUp();
    await close();
    line.close();
  }
}

execFileSync(process.execPath, ['scripts/build.js', 'web'], { stdio: 'ignore' });
const site = await serveApp('dist/web', 0);
const folder = mkdtempSync(join(tmpdir(), 'nestegg-bench-'));
const node = await startNode();
const esplora = await startEsplora(node);
try {
  await node.fund(vault.addresses[0].outputScript, 1_000_000);
  await node.mine();
  const visits = [];
  for (let count = 1; count <= VISITS; count++) visits.push(await visit(count === VISITS));
  const usual = (figure: string) => median(visits.map((each) => each[figure]));
  show('To the welcome screen', usual('welcomeMs'));
  show('To the opened certificate', usual('openedMs'));
  show('To its balance', usual('balanceMs'));
  show('Fetched by then', usual('bytes') / 1000, 'kB');
  atMost('Time against 5 s', usual('balanceMs') / GOAL_MS, 1);
  atMost('Bytes against 2 MB', usual('bytes') / GOAL_BYTES, 1);
} finally {
  await Promise.all([site.close(), esplora.stop()]);
  await node.stop();
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
