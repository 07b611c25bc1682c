/**
 * The home screen in the browser app, from the end of the key derivation to the frame that shows the vaults.
 * Every vault has a name, a goal and three deposits, and has made one payment.
 * Memory is the heap of the page and of the wallet's worker.
 */
import type { Page } from '@playwright/test';
import { Transaction } from 'bitcoinjs-lib';
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchBrowser } from '../e2e/harness/browser';
import { addressOfScript } from '../src/bitcoin/addresses';
import { serveApp } from '../src/node/serve-app';
import { writeSteps } from '../src/wallet/payments/diary';
import { approve } from '../src/wallet/payments/intent';
import { Ledger } from '../src/wallet/payments/ledger';
import { knownTransaction } from '../src/wallet/payments/transactions';
import { PASSWORD, testWallet, TODAY } from '../src/wallet/savings/testing/wallets';
import { draftVault } from '../src/wallet/savings/vaults';
import { keychainOf } from '../src/wallet/savings/records';
import { atMost, interleaved, show } from './report';

const network = 'btc-regtest';
const GOAL_MS = 300;

function figures() {
  const history = [1, 2, 3].map((height) => ({
    txid: randomBytes(32).toString('hex'),
    height,
    at: TODAY,
    receivedSats: 100_000n,
    spentSats: 0n,
    outputs: [{ vout: 0, valueSats: 100_000n }],
  }));
  const looked = { checkedAt: TODAY, listedAt: TODAY, listedAtHeight: 100 };
  return { ...looked, confirmedSats: 300_000n, pendingSats: 0n, unlocked: false, history, warnings: [] };
}

const wallet = await testWallet();
const keychain = keychainOf(wallet);
const records = [];
for (let week = 0; week < 1000; week++) {
  const until = new Date(Date.UTC(2027, 0, 1 + 7 * week)).toISOString().slice(0, 10);
  const request = { network, lock: { until }, label: `Week ${week}`, goalSats: 1_000_000n } as const;
  records.push({ ...(await draftVault(wallet, request, keychain)).record, figures: figures() });
}

const payee = Uint8Array.of(0, 20, ...randomBytes(20));

/** One payment from each vault, all but the last few long since confirmed. */
function bookOf(vaults: typeof records) {
  const book = { payments: [], graph: [] };
  for (const [index, { id, addresses, figures }] of vaults.entries()) {
    const [{ txid }] = figures.history;
    const spend = new Transaction();
    spend.addInput(Buffer.from(txid, 'hex').reverse(), 0, 0xfffffffd, randomBytes(140));
    spend.addOutput(payee, 99_000n);
    const coin = { savedId: id, outputScript: addresses[0].outputScript, valueSats: 100_000n };
    const transactions = [knownTransaction(spend, network, [{ txid, vout: 0, coin }])];
    const destination = addressOfScript(payee, network);
    approve(
      book,
      { network, destination, payeeScript: Buffer.from(payee).toString('hex'), transactions },
      TODAY,
    );
    const settled = index < vaults.length - 5;
    Object.assign(book.graph.at(-1), { height: settled ? 50 : null, lastSeen: TODAY, settled });
  }
  writeSteps(new Ledger(book, network), TODAY);
  return book;
}

execFileSync(process.execPath, ['scripts/build.js', 'web'], { stdio: 'ignore' });
const site = await serveApp('dist/web', 0);
const folder = mkdtempSync(join(tmpdir(), 'nestegg-bench-'));

async function appWith(count: number) {
  const app = await launchBrowser(site.url, {
    profile: join(folder, String(count)),
    downloads: folder,
    seed: { version: 1, network, mode: 'offline', proxy: null, currency: null, sources: [] },
    args: [],
    env: process.env,
  });
  const { page } = app;
  page.setDefaultTimeout(120_000);
  const vaults = records.slice(0, count);
  const buffer = Buffer.from(wallet.seal({ ...wallet.content, vaults, ...bookOf(vaults) }));
  await page.getByRole('link', { name: 'Wallet', exact: true }).click();
  await page.getByRole('radio', { name: /backup/ }).check();
  await page.locator('input[type=file]').setInputFiles({ name: 'backup', mimeType: 'text/plain', buffer });
  await page.getByLabel("The backup's password").fill(PASSWORD);
  await page.getByRole('button', { name: 'Import the backup' }).click();
  await page.getByRole('heading', { name: 'Your savings' }).waitFor();
  return app;
}

/** From a fresh load, so that no code is warm. */
async function unlockMs(page: Page) {
  await page.reload();
  await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
  const worker = page.workers().at(-1);
  // The derivation runs in a worker of its own, whose answer is the key.
  await worker.evaluate(() => {
    globalThis.Worker = class extends Worker {
      constructor(url, options) {
        super(url, options);
        this.addEventListener('message', () => (globalThis.derivedAt = Date.now()));
      }
    };
  });
  const shownAt = await page.evaluate(
    () =>
      new Promise<number>((resolve) => {
        new MutationObserver((_, observer) => {
          if (!document.querySelector('app-vault-tile a')) return;
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(Date.now())));
        }).observe(document.body, { childList: true, subtree: true });
        document.querySelector('form').requestSubmit();
      }),
  );
  return shownAt - (await worker.evaluate(() => globalThis.derivedAt));
}

async function heapMegabytes(page: Page) {
  const devTools = await page.context().newCDPSession(page);
  const { targetInfos } = await devTools.send('Target.getTargets');
  let [bytes, lastId] = [0, 0];
  for (const { targetId } of targetInfos.filter(({ type }) => type === 'page' || type === 'worker')) {
    const { sessionId } = await devTools.send('Target.attachToTarget', { targetId, flatten: false });
    const ask = (method: string) =>
      new Promise<{ usedSize: number }>((resolve, reject) => {
        const id = ++lastId;
        devTools.on('Target.receivedMessageFromTarget', ({ message }) => {
          const reply = JSON.parse(message);
          if (reply.id !== id) return;
          if (reply.error) reject(new Error(`${method}: ${reply.error.message}`));
          else resolve(reply.result);
        });
        void devTools.send('Target.sendMessageToTarget', {
          sessionId,
          message: JSON.stringify({ id, method }),
        });
      });
    await ask('HeapProfiler.collectGarbage');
    bytes += (await ask('Runtime.getHeapUsage')).usedSize;
  }
  return bytes / 1e6;
}

const [small, large] = [await appWith(100), await appWith(1000)];
try {
  const time = await interleaved(3, { small: () => unlockMs(small.page), large: () => unlockMs(large.page) });
  const heap = { small: await heapMegabytes(small.page), large: await heapMegabytes(large.page) };
  show('Home with 100 vaults', time.small);
  show('Home with 1,000 vaults', time.large);
  show('Heap with 100 vaults', heap.small, 'MB');
  show('Heap with 1,000 vaults', heap.large, 'MB');
  atMost(`1,000 vaults against ${GOAL_MS} ms`, time.large / GOAL_MS, 1);
  atMost('Time, 1,000 vaults against 100', time.large / time.small, 12);
  atMost('Memory, 1,000 vaults against 100', heap.large / heap.small, 12);
} finally {
  await Promise.all([small.close(), large.close(), site.close()]);
  rmSync(folder, { recursive: true, force: true });
}
