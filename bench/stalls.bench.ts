/**
 * The longest wait between two frames of the real page during each long job, in both apps. The desktop's main
 * process is watched too: clicks and keys reach the page through it.
 */
import { App } from '../e2e/harness/apps';
import { Display } from '../e2e/harness/electron-display';
import { startNode } from '../e2e/harness/node';
import { startElectrum } from '../e2e/harness/stand-ins';
import * as user from '../e2e/journeys/steps';
import { run } from '../scripts/lib/run.js';
import { parseAddress } from '../src/bitcoin/addresses';
import { REGTEST_DESTINATION, testKey } from '../src/bitcoin/testing/spends';
import { classicVault } from '../src/bitcoin/vault/vault';
import { atMost } from './report';

const GOAL_MS = 100;
const DEPOSITS = 5000;
const PASSWORD = 'correct horse';
const WORDS = `${'abandon '.repeat(11)}about`;
const network = 'btc-regtest';

/** Runs in the page, where it ticks with the frames, and in the main process. */
function watchGaps() {
  const next = globalThis.requestAnimationFrame ?? ((tick) => setTimeout(tick, 5));
  let [last, longest, isWatching] = [performance.now(), 0, true];
  const tick = () => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
    if (isWatching) next(tick);
  };
  globalThis.longestGap = () => ((isWatching = false), tick(), longest);
  tick();
}

/** The job runs from a click on `button` until `outcome` shows. */
async function measure(app: App, job: string, button: string, outcome: string | RegExp) {
  const places = {
    page: (work) => app.page.evaluate(work),
    ...(app.kind === 'desktop' && { 'main process': app.electron.inMain }),
  };
  const target = await user.button(app, button).elementHandle();
  await target.waitForElementState('enabled');
  for (const runThere of Object.values(places)) await runThere(watchGaps);
  await target.click();
  await app.page.getByText(outcome).first().waitFor({ timeout: 900_000 });
  for (const [place, runThere] of Object.entries(places)) {
    const gap = await runThere(() => globalThis.longestGap());
    atMost(`${app.kind} ${place}, ${job}: ${gap.toFixed(0)} ms, against ${GOAL_MS}`, gap / GOAL_MS, 1);
  }
}

const goTo = ({ page }: App, route: string) => page.evaluate((route) => (location.hash = route), route);
const fill = ({ page }: App, label: string, text: string) =>
  page.getByLabel(label, { exact: true }).fill(text);

async function rescue(app: App) {
  const [{ address }] = classicVault(network, Date.parse('2041-03-01T17:23Z') / 1000, testKey()).addresses;
  await goTo(app, '/rescue');
  await fill(app, 'Address', address);
  await fill(app, 'Secret key', testKey().revealWif(network));
  await measure(app, 'rescue', 'Find the lock', '1 March 2041, 17:23 UTC');
  await user.saveCertificate(app);
  await user.link(app, 'Go to the vault').click();
  await app.page.waitForURL(/#\/vault\//);
}

async function redeem(app: App) {
  const { vaultId, address } = await app.call('vault.create', { network, lock: { height: '100' } });
  const { outputScript } = parseAddress(address, network);
  for (let count = 1; count <= DEPOSITS; count++) {
    await node.fund(outputScript, 10_000);
    if (count % 500 === 0) await node.mine();
  }
  await goTo(app, `/vault/${vaultId}/redeem`);
  await user.field(app, 'Send to').fill(REGTEST_DESTINATION);
  await app.page.getByRole('radio', { name: /Normal/, checked: true }).waitFor();
  await measure(app, 'preparing 5,000 deposits', 'Review', 'Send the coins');
  await measure(app, 'sending 5,000 deposits', 'Send the coins', 'The coins are on their way');
  await node.mine();
}

async function restoreAndUnlock(app: App) {
  await goTo(app, '/wallet');
  await app.page.getByRole('radio', { name: /Restore from the words/ }).check();
  await fill(app, 'Recovery words', WORDS);
  for (const label of ['Password', 'Password again']) await fill(app, label, PASSWORD);
  await measure(app, 'restore, the words', 'Restore the wallet', 'will see all of your addresses');
  await measure(app, 'restore, the search', 'Start the search', 'The search is finished');

  await user.link(app, 'Go to your savings').click();
  await user.button(app, 'Lock the wallet').click();
  await fill(app, 'Password', PASSWORD);
  await measure(app, 'unlock', 'Unlock', 'Lock the wallet');
}

run(process.execPath, ['scripts/build.js', 'test-package']);
const node = await startNode();
const electrum = await startElectrum(node, { scheme: 'ws' });
const display = new Display();
try {
  for (const kind of ['desktop', 'browser'] as const) {
    const app = new App(kind);
    try {
      await app.start({ sources: [electrum.source] }, display);
      app.page.setDefaultTimeout(120_000);
      for (const job of [rescue, redeem, restoreAndUnlock]) await job(app);
    } finally {
      await app.stop();
    }
  }
} finally {
  display.stop();
  await electrum.stop();
  await node.stop();
}
