/** The browser's transport and the adapters, in a real Web Worker on another origin than the servers. */
import { chromium } from '@playwright/test';
import { build } from 'esbuild';
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { findChromium } from '../../scripts/lib/chromium.js';
import { BchChain, startBitcore, startElectrum, startEsplora, startHaskoin } from '../harness/stand-ins';
import { StandIn } from '../harness/stand-ins/server';
import { freshAddress, spend, started } from './testing/support';

const WORKER = `
  import { createSource } from './src/explorer/adapters';
  import { createBrowserTransport } from './src/web/transport';
  const transport = createBrowserTransport();
  const { signal } = new AbortController();
  const tasks = {
    ask: (url, method, ...values) => createSource({ url }, 'bch-regtest', transport)[method](...values, signal),
    get: (url, maxBytes) => transport.http({ url, method: 'GET', maxBytes, signal }),
    overflow: (url, message) => new Promise((_, onClose) =>
      transport.connect({ url, maxMessageBytes: 20, signal, onClose }).then((socket) => socket.send(message))),
  };
  onmessage = ({ data: [task, ...values] }) =>
    tasks[task](...values).then(postMessage, ({ fault, retryAfterMs }) => postMessage({ fault, retryAfterMs }));`;

const chain = new BchChain();
let browser, page, site;

beforeAll(async () => {
  const { outputFiles } = await build({
    stdin: { contents: WORKER, resolveDir: '.' },
    bundle: true,
    write: false,
  });
  const server = createServer(({ url }, response) =>
    url === '/worker.js'
      ? response.setHeader('content-type', 'text/javascript').end(outputFiles[0].text)
      : response.end('<!doctype html>'),
  );
  site = await new StandIn(server).open('', (port) => `http://127.0.0.1:${port}`);
  browser = await chromium.launch({ executablePath: findChromium() });
  page = await browser.newPage();
  await page.goto(site.url);
});
afterAll(() => Promise.all([browser?.close(), site?.stop()]));

const inWorker = (...message) =>
  page.evaluate(
    (data) =>
      new Promise((resolve, reject) => {
        const worker = new Worker('/worker.js');
        worker.onmessage = (event) => (resolve(event.data), worker.terminate());
        worker.onerror = (event) => reject(new Error(event.message));
        worker.postMessage(data);
      }),
    message,
  );

test.each([
  ['Esplora', startEsplora, []],
  ['Haskoin', startHaskoin, []],
  // It reads a body only if that is declared as JSON.
  ['Bitcore', startBitcore, ['OPTIONS /tx/send']],
  ['Electrum', (behind) => startElectrum(behind, { scheme: 'ws' }), []],
])('%s lists and broadcasts, with no preflight that can be avoided', async (_, start, preflights) => {
  const server = await started(start(chain));
  const watched = freshAddress(chain);
  const deposit = await chain.fund(watched.outputScript, 10_000);
  const { coins } = await inWorker('ask', server.source, 'coins', watched);
  expect(coins).toEqual([{ txid: deposit.txid, vout: 0, valueSats: 10_000n, height: null }]);

  const { txid, hex } = spend(watched, deposit);
  await inWorker('ask', server.source, 'broadcast', hex);
  expect(await chain.confirmations(txid)).toBe(0);
  expect(server.requests.filter((request) => request.startsWith('OPTIONS'))).toEqual(preflights);

  server.set({ dead: true });
  expect(await inWorker('ask', server.source, 'tip')).toMatchObject({ fault: 'unreachable' });
});

test('Retry-After is read, and replies are capped', async () => {
  const esplora = await started(startEsplora(chain));
  expect(await inWorker('get', `${esplora.url}/blocks/tip/hash`, 64)).toMatchObject({ status: 200 });
  expect(await inWorker('get', `${esplora.url}/blocks/tip/hash`, 63)).toMatchObject({ fault: 'bad-reply' });
  esplora.set({ throttle: true, retryAfterSeconds: 3 });
  expect(await inWorker('ask', esplora.source, 'tip')).toEqual({ fault: 'throttled', retryAfterMs: 3000 });

  const electrum = await started(startElectrum(chain, { scheme: 'ws' }));
  const asked = '{"id":1,"method":"server.features","params":[]}';
  expect(await inWorker('overflow', electrum.url, asked)).toMatchObject({ fault: 'bad-reply' });
});
