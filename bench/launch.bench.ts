/**
 * From starting the packaged app to the frame that shows its first screen, against an app with one Material button.
 * That is the welcome screen or, with a wallet, the lock screen. Both apps are built and packaged alike. The page's
 * own paint record is read afterwards, so nothing watches the launch.
 */
import { chromium } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { firstPage } from '../e2e/harness/electron';
import { Display } from '../e2e/harness/electron-display';
import { inProject } from '../scripts/lib/paths.js';
import { run, toolPath } from '../scripts/lib/run.js';
import { unlessFresh } from '../scripts/lib/stamp.js';
import { packageForTests, packageIn, TEST_PACKAGE } from '../scripts/package/test-package.js';
import { testWallet } from '../src/wallet/savings/testing/wallets';
import { atMost, interleaved, show } from './report';

const UNDISTURBED_MS = 3000;
const SETTINGS = {
  version: 1,
  network: 'btc-regtest',
  mode: 'offline',
  proxy: null,
  currency: null,
  sources: [],
};

async function oneButtonApp() {
  const [cwd, output] = [inProject('bench/one-button'), inProject('release/one-button')];
  await unlessFresh(
    { inputs: [cwd, inProject('package-lock.json')], output: inProject('dist/one-button') },
    () => run(process.execPath, [toolPath('@angular/cli', 'ng'), 'build'], { cwd }),
  );
  await packageForTests('dist/one-button', output);
  return packageIn(output);
}

/** Runs in the page. */
function firstPaintOf(screen: string) {
  return new Promise<number>((resolve) =>
    new PerformanceObserver((list) => {
      const paint = list.getEntries().find(({ element }) => element?.closest(screen));
      if (paint) resolve(performance.timeOrigin + paint.startTime);
    }).observe({ type: 'largest-contentful-paint', buffered: true }),
  );
}

run(process.execPath, ['scripts/build.js', 'test-package']);
const baseline = await oneButtonApp();
const display = new Display();
const env = { ...process.env, ...(await display.env()), NODE_EXTRA_CA_CERTS: undefined };
const folder = mkdtempSync(join(tmpdir(), 'nestegg-bench-'));

/** Each app keeps its profile, as a user's does. */
function launcher({ executable }, screen: string, button: string, wallet?: Uint8Array) {
  const profile = mkdtempSync(join(folder, 'profile-'));
  writeFileSync(join(profile, 'settings.json'), JSON.stringify(SETTINGS));
  if (wallet) writeFileSync(join(profile, 'wallet.nestegg'), wallet, { mode: 0o600 });
  // Nestegg takes a debugging port only beside Node's inspector.
  const args = [`--user-data-dir=${profile}`, '--inspect=0', '--remote-debugging-port=0', '--disable-gpu'];
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  return async () => {
    const startedAt = Date.now();
    const child = spawn(executable, args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
    const exited = once(child, 'exit');
    let output = '';
    child.stderr.on('data', (chunk) => (output += chunk));
    try {
      let endpoint;
      while (!endpoint) {
        await sleep(UNDISTURBED_MS);
        if (child.exitCode !== null || child.signalCode) throw new Error(`It did not start:\n${output}`);
        endpoint = /DevTools listening on (\S+)\s/.exec(output)?.[1];
      }
      const browser = await chromium.connectOverCDP(endpoint, { noDefaults: true });
      const page = await firstPage(browser.contexts()[0], profile);
      await page.locator(screen).getByText(button, { exact: true }).click({ trial: true });
      const shownAt = await (await page.waitForFunction(firstPaintOf, screen)).jsonValue();
      await browser.close();
      return shownAt - startedAt;
    } finally {
      child.kill();
      await exited;
    }
  };
}

try {
  const wallet = await testWallet();
  const time = await interleaved(15, {
    button: launcher(baseline, 'app-one-button', 'Create a vault'),
    nestegg: launcher(TEST_PACKAGE, 'app-welcome-screen', 'Create a vault'),
    locked: launcher(TEST_PACKAGE, 'app-unlock-screen', 'Unlock', wallet.seal(wallet.content)),
  });
  show('One button', time.button);
  show('Nestegg, to the welcome screen', time.nestegg);
  show('Nestegg with a wallet, to the lock screen', time.locked);
  show('The lock screen against one button', time.locked / time.button, 'times');
  atMost('Launch against one button', time.nestegg / time.button, 1.3);
} finally {
  display.stop();
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
