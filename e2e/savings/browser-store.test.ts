/** The browser's wallet storage, in two tabs of a real Chromium. */
import { chromium } from '@playwright/test';
import { buildSync } from 'esbuild';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { findChromium } from '../../scripts/lib/chromium.js';
import { listen } from '../harness/stand-ins/server';

test('two tabs share the generations, take turns, and outlive a tab that dies with the lock', async () => {
  const [{ text }] = buildSync({
    entryPoints: ['src/web/wallet-store.ts'],
    bundle: true,
    write: false,
    globalName: 'stores',
  }).outputFiles;
  const server = createServer((_, response) =>
    response.setHeader('content-type', 'text/html').end(`<script>${text}</script>`),
  );
  const url = `http://127.0.0.1:${await listen(server)}/`;
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--no-proxy-server', '--disable-gpu'],
  });
  onTestFinished(() => browser.close().then(() => void server.close()));
  const context = await browser.newContext();
  const [first, second] = [await context.newPage(), await context.newPage()];
  await Promise.all([first.goto(url), second.goto(url)]);
  const slots = `Promise.all(['previous', 'current'].map(async (slot) => (await stores.browserWalletStore().read(slot))?.join()))`;
  const write = (patienceMs, work) =>
    `stores.browserWalletStore(${patienceMs}).exclusively(${work}).catch((error) => error.code)`;

  expect(await first.evaluate(slots)).toEqual([undefined, undefined]);
  await first.evaluate(
    write(10_000, '(writer) => writer.write({ previous: Uint8Array.of(1), current: Uint8Array.of(2) })'),
  );
  expect(await second.evaluate(slots)).toEqual(['1', '2']);

  await first.evaluate(`new Promise((held) => ${write(10_000, '() => new Promise(() => held())')})`);
  expect(await second.evaluate(write(50, 'async () => "wrote"'))).toBe('WALLET_BUSY');
  await first.close();
  await second.evaluate(write(10_000, '(writer) => writer.setAside("current")'));
  expect(await second.evaluate(slots)).toEqual(['1', undefined]);
});
