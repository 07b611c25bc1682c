/** What a stranger's program does with the installed library. `install.test.ts` runs it for each way of installing. */
import { chromium } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findChromium } from '../../scripts/lib/chromium.js';
import { toolPath } from '../../scripts/lib/run.js';
import { parseAddress } from '../../src/bitcoin/addresses';
import { REGTEST_DESTINATION as to } from '../../src/bitcoin/testing/spends';
import { createServer } from 'node:http';
import { StandIn } from '../harness/stand-ins/server';

const TYPED = `
import { createVault, NesteggError, prepareRedemption, type Vault } from 'nestegg';
export async function save(): Promise<number | string> {
  const vault: Vault = await createVault({ until: new Date(), gift: { recipient: 'Ana' } });
  // @ts-expect-error A vault has one lock.
  await createVault({ until: '2031-12-31', height: 1 });
  // @ts-expect-error There is no such network.
  await createVault({ network: 'ltc', height: 1 });
  return prepareRedemption({ certificates: [], to: vault.address }).then(
    ({ feeSats }) => feeSats,
    (error: unknown) => (error instanceof NesteggError ? error.code : ''),
  );
}`;

const network = 'btc-regtest';
const AFTER_THE_DATE = Date.UTC(2032, 0) / 1000;

export function testLibrary({ folder, run, peers }) {
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const node = (...args) => run(folder, process.execPath, ...args);
  const scriptOf = (address) => parseAddress(address, network).outputScript;

  test('its types pass under strict, imported, required and bundled', async () => {
    for (const name of ['typed.mts', 'typed.cts']) write(name, TYPED);
    const tsc = [toolPath('typescript', 'tsc'), '--strict', '--noEmit', '--target', 'es2022'];
    expect(await node(...tsc, '--module', 'node16', 'typed.mts', 'typed.cts')).toBe('');
    expect(await node(...tsc, '--module', 'preserve', '--customConditions', 'browser', 'typed.mts')).toBe('');
  });

  test("the manual's example saves and redeems, and the program then ends", async () => {
    const { chain, source } = peers();
    const [, example] = /```js\n([^]*?)```/.exec(readFileSync('docs/library.md', 'utf8'));
    const funded = [];
    const years = createServer(async (request, response) => {
      funded.push(scriptOf(request.url.slice(1)));
      await chain.fund(funded[0], 100_000);
      await chain.mine();
      // Both ways of installing share the chain.
      if ((await chain.tip()).medianTimePast < AFTER_THE_DATE) await chain.setMedianTimePast(AFTER_THE_DATE);
      response.end();
    });
    const server = await new StandIn(years).open('', (port) => `http://127.0.0.1:${port}`);
    onTestFinished(() => server.stop());
    const given = `const { network, sources, to } = ${JSON.stringify({ network, sources: [source], to })};
      const waitForYears = (address, page) => page.includes(address) && fetch('${server.url}/' + address);`;
    write('example.mjs', `${given}\n${example}`);
    const [balance, amount, fee] = (await node('example.mjs')).match(/\d{3,}/g).map(Number);
    expect([balance, amount + fee]).toEqual([100_000, 100_000]);
    await chain.mine();
    expect(await chain.coins(funded[0])).toEqual([]);
  });

  test('require gives the same functions, and the files that were reachable still are', async () => {
    const script = `require.resolve('nestegg/package.json'); require.resolve('nestegg/dist/cli/nestegg.cjs');
      import('nestegg').then((all) => console.log(Object.entries(require('nestegg')).filter(([name, value]) => all[name] === value).map(([name]) => name).sort().join()))`;
    const declared = readFileSync('src/library/nestegg.d.ts', 'utf8').match(
      /(?<=^export (function|class) )\w+/gm,
    );
    expect((await node('-e', script)).trim()).toBe(declared.sort().join());
  });

  test('a page makes a plan, and redeems it', async () => {
    const { chain, source } = peers();
    const code = readFileSync(join(folder, 'node_modules/nestegg/dist/library/browser.js'));
    const site = createServer(({ url }, response) =>
      response
        .setHeader('content-type', url === '/' ? 'text/html' : 'text/javascript')
        .end(url === '/' ? '' : code),
    );
    const server = await new StandIn(site).open('', (port) => `http://127.0.0.1:${port}`);
    const browser = await chromium.launch({ executablePath: findChromium() });
    onTestFinished(() => Promise.all([browser.close(), server.stop()]));
    const page = await browser.newPage();
    await page.goto(server.url);
    const inPage = (code) => page.evaluate(`import('/nestegg.js').then(async (nestegg) => ${code})`);

    const plan = { kind: 'shared', lock: { height: 10 }, threshold: 2 };
    const { address, parties } = await inPage(`nestegg.createPlan(${JSON.stringify({ network, plan })})`);
    await chain.fund(scriptOf(address), 100_000);
    await chain.mine();
    const request = { certificates: parties.map(({ certificate }) => certificate), to, sources: [source] };
    const { transactions } = await inPage(
      `nestegg.sendRedemption(await nestegg.prepareRedemption(${JSON.stringify(request)}))`,
    );
    await chain.mine();
    expect(await chain.confirmations(transactions[0].txid)).toBe(1);
  });
}
