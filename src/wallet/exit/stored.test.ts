import { expect, test } from 'vitest';
import { readCertificate } from '../../certificate/read';
import { PracticeChain } from '../practice';
import { walletNetworks } from '../savings/sync';
import { testWallet, TODAY } from '../savings/testing/wallets';
import { inspectExit } from './advance';
import frozen from './fixtures/funded.json';
import { inGraphMode } from './format';
import { readExit } from './read';
import { advanceStoredExits, noteLook, runOf, stopExit, storeExit } from './stored';

const network = 'btc-regtest';
const graph = JSON.parse(inGraphMode(JSON.stringify(frozen)));

/** The chain is a stand-in that knows none of the package's transactions. */
async function stored(json) {
  const [wallet, { explorer }] = [await testWallet(), new PracticeChain(() => TODAY)];
  const offered = [];
  explorer.broadcast = async ({ txid }) => (offered.push(txid), { sent: true });
  const exit = await readExit(JSON.stringify(json));
  const status = await inspectExit({ exit }, { explorer, now: () => TODAY });
  await storeExit(wallet, status);
  const sync = async () => (await advanceStoredExits(wallet, network, explorer, {})).map(({ code }) => code);
  return { wallet, status, offered, sync };
}

test('a sync takes an exit further, until it is stopped or deep in the chain', async () => {
  const { wallet, status, offered, sync } = await stored(frozen);
  expect(walletNetworks(wallet)).toEqual([network]);
  await sync();
  expect(offered.splice(0)).toEqual([frozen.steps[0].txid]);
  await stopExit(wallet, status.summary.id);
  await sync();
  expect([offered, walletNetworks(wallet)]).toEqual([[], []]);

  await storeExit(wallet, status);
  const settled = status.run.exit.sweeps.map(({ txid }) => ({ txid, height: 5 }));
  await noteLook(wallet, { ...status, run: { ...status.run, settled } });
  await sync();
  expect([offered, wallet.content.exits]).toMatchObject([[], [{ isOver: true }]]);
});

test('the certificate reader names an exit package', () => {
  expect(() => readCertificate(JSON.stringify(frozen))).toThrow(/nestegg ark exit/);
});

test('a graph package gets one fee vault, however often it is stored', async () => {
  const { wallet, status, sync } = await stored(graph);
  await storeExit(wallet, status);
  const { payer } = await runOf(wallet.content.exits[0]);
  expect(wallet.content.vaults.map(({ addresses }) => addresses[0].address)).toEqual([
    payer.vault.addresses[0].address,
  ]);
  expect(await sync()).toEqual(['EXIT_NEEDS_FEES']);
});

test('a stored package that fails its checks is named, and not sent', async () => {
  const { wallet, offered, sync } = await stored(frozen);
  await wallet.update(
    ({ exits: [record] }) => (record.package = record.package.replace('"value":120000', '"value":1')),
  );
  expect([await sync(), offered]).toEqual([['EXIT_NOT_CHECKED'], []]);
});
