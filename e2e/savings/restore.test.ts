/** A wallet comes back from its words alone, whatever the sources do. */
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { parseAddress } from '../../src/bitcoin/addresses';
import { REGTEST_DESTINATION } from '../../src/bitcoin/testing/spends';
import { prepareRedemption } from '../../src/wallet/redeem/prepare-redemption';
import { overview, restoreVaults, sendRedemption, vaultPage, vaultsOf } from '../../src/wallet/savings';
import { testWallet } from '../../src/wallet/savings/testing/wallets';
import { poolOf } from '../../src/explorer';
import { createSource } from '../../src/explorer/adapters';
import { createNodeTransport } from '../../src/node/network';
import { startNode } from '../harness/node';
import { BchChain, startElectrum, startEsplora, startHaskoin } from '../harness/stand-ins';
import { code, explorerOf, vaultUntil } from './support';

const CLASSIC = { network: 'btc-regtest', kinds: ['classic'] };
const THREE_YEARS = { ...CLASSIC, toYear: 2028 };
let node, servers, emptied, monthStart, lastDay, distant, unused;

beforeAll(async () => {
  node = await startNode({ medianTimePast: Date.parse('2026-06-01') / 1000 });
  servers = {
    node,
    electrum: await startElectrum(node, { flavour: 'blockstream' }),
    haskoin: await startHaskoin(node),
    esplora: await startEsplora(node),
  };
  const lost = await testWallet();
  const dates = ['2026-01-02', '2028-12-01', '2028-12-31', '2060-05-05', '2027-07-07'];
  [emptied, monthStart, lastDay, distant, unused] = await Promise.all(
    dates.map((date) => vaultUntil(lost, date)),
  );
  for (const vault of [emptied, monthStart, lastDay, distant])
    vault.txid = (await node.fund(vault.outputScript, 90_000)).txid;
  await node.mine();
});
afterEach(() => [servers.electrum, servers.haskoin, servers.esplora].forEach((server) => server.reset()));
afterAll(() => Promise.all(Object.values(servers).map((server) => server.stop())));

const addressesOf = (vaults) => vaults.map(({ address }) => address);

test.each(['electrum', 'haskoin', 'node'])('%s finds every funded day', async (name) => {
  const wallet = await testWallet();
  const shown = [];
  await restoreVaults(wallet, THREE_YEARS, explorerOf([servers[name]]), {
    onFound: (card) => shown.push(card),
  });
  expect(addressesOf(shown).sort()).toEqual(addressesOf([emptied, monthStart, lastDay]).sort());
  expect(overview(wallet)).toMatchObject({
    totals: [{ readySats: 90_000n, lockedSats: 180_000n }],
    unfinishedRestores: [],
  });
  expect(Math.max(0, ...servers.electrum.batchSizes)).toBeLessThanOrEqual(20);
});

test('a restored key redeems, an emptied vault keeps its history, and the search widens', async () => {
  const explorer = explorerOf([servers.electrum, servers.esplora]);
  const wallet = await testWallet();
  await restoreVaults(wallet, { ...THREE_YEARS, toYear: 2026 }, explorer);
  const request = { vaults: vaultsOf(wallet, [emptied.id]), destination: REGTEST_DESTINATION, feeRate: 2 };
  const [{ txid }] = await sendRedemption(wallet, await prepareRedemption(request, explorer), explorer);
  await node.mine();
  expect(await node.confirmations(txid)).toBe(1);

  const again = await testWallet();
  await restoreVaults(again, { ...THREE_YEARS, toYear: 2026 }, explorer);
  expect(vaultPage(again, emptied.id).history.map(({ changeSats }) => changeSats)).toEqual([
    -90_000n,
    90_000n,
  ]);
  const { found } = await restoreVaults(
    again,
    { ...CLASSIC, fromYear: 2060, toYear: 2060 },
    explorerOf([servers.esplora]),
  );
  expect(addressesOf(found)).toEqual([distant.address]);
});

test('one source can neither hide a vault nor invent one', async () => {
  servers.electrum.set({
    hide: [monthStart.txid],
    invent: [{ outputScript: unused.outputScript, sats: 5_000_000 }],
  });
  const wallet = await testWallet();
  await restoreVaults(wallet, THREE_YEARS, explorerOf([servers.electrum, servers.haskoin, servers.esplora]));
  expect(addressesOf(overview(wallet).vaults)).toEqual(addressesOf([emptied, monthStart, lastDay]));
});

test('a find that only a hiding source could be asked about is kept', async () => {
  servers.haskoin.set({ hide: [monthStart.txid] });
  const explorer = explorerOf([servers.electrum, servers.haskoin]);
  const coins = explorer.coins;
  // The honest source answers the first look, and then goes away.
  explorer.coins = (watched, task) => {
    if (watched[0].address === monthStart.address) servers.electrum.set({ dead: true });
    return coins(watched, task);
  };
  const wallet = await testWallet();
  await restoreVaults(wallet, THREE_YEARS, explorer);
  expect(addressesOf(overview(wallet).vaults)).toContain(monthStart.address);
});

test('a find that is too large for the sources to list is kept', async () => {
  const explorer = explorerOf([servers.electrum, servers.haskoin]);
  explorer.coins = async () => ({ coins: [], warnings: [{ code: 'INCOMPLETE_LIST', message: 'Cut.' }] });
  await explorer.withSources(async (members) => {
    for (const { source } of members) source.history = async () => null;
  });
  const wallet = await testWallet();
  await restoreVaults(wallet, THREE_YEARS, explorer);
  expect(addressesOf(overview(wallet).vaults)).toContain(monthStart.address);
});

test.each([
  ['a failure', 'SOURCES_UNAVAILABLE', () => servers.electrum.set({ dead: true })],
  ['cancelling', 'CANCELLED', (controller) => controller.abort()],
])('after %s it goes on from the first address without an answer', async (_, expected, interrupt) => {
  const wallet = await testWallet();
  const controller = new AbortController();
  const task = { signal: controller.signal, onProgress: ({ done }) => done >= 400 && interrupt(controller) };
  await expect(restoreVaults(wallet, THREE_YEARS, explorerOf([servers.electrum]), task)).rejects.toEqual(
    code(expected),
  );
  expect(overview(wallet).unfinishedRestores).toMatchObject([{ total: 1096 }]);
  const [{ done }] = overview(wallet).unfinishedRestores;
  expect(addressesOf(overview(wallet).vaults)).toEqual(addressesOf([emptied, monthStart]));

  servers.electrum.reset();
  const { found, warnings } = await restoreVaults(wallet, CLASSIC, explorerOf([servers.electrum]));
  expect(warnings).toContainEqual(code('FEWER_YEARS_SEARCHED'));
  expect([addressesOf(found), overview(wallet).unfinishedRestores]).toEqual([[lastDay.address], []]);
  expect(done).toBeGreaterThanOrEqual(400);
  expect(servers.electrum.requests.length).toBeLessThan(1096 - done + 20);
});

test('BCH that was sent to a BTC vault is found and redeemed', async () => {
  const chain = new BchChain({ medianTimePast: Date.parse('2026-06-01') / 1000 });
  const server = await startElectrum(chain);
  const wallet = await testWallet();
  const { outputScript } = await vaultUntil(wallet, '2026-02-03', { network: 'btc' });
  await chain.fund(outputScript, 80_000);
  await chain.mine();
  // Mainnet keys on a test chain: this pool has no block hashes to check.
  const transport = createNodeTransport({ pins: { get: async () => undefined, set: async () => undefined } });
  const sources = [
    { source: createSource({ url: server.source }, 'bch', transport), url: server.source, operator: 'test' },
  ];
  const explorer = poolOf({ network: 'bch-regtest', sources, now: Date.now });
  onTestFinished(() => (explorer.close(), server.stop()));

  expect((await restoreVaults(wallet, { network: 'bch', toYear: 2026 }, explorer)).found).toEqual([]);
  const { found } = await restoreVaults(wallet, { network: 'bch', toYear: 2026, otherChain: true }, explorer);
  expect(found).toMatchObject([{ network: 'bch', confirmedSats: 80_000n, coveredByWords: true }]);
  const own = await vaultUntil(wallet, '2026-02-03', { network: 'bch' });
  const request = { vaults: vaultsOf(wallet, [found[0].id]), destination: own.address, feeRate: 1 };
  await sendRedemption(wallet, await prepareRedemption(request, explorer), explorer);
  expect(await chain.coins(parseAddress(own.address, 'bch').outputScript)).toHaveLength(1);
});
