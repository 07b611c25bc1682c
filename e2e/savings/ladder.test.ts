/** Filling a ladder through the command: BTC on the real node, and BCH on libauth's VM behind a stand-in server. */
import { hex } from '@scure/base';
import { mnemonicToSeedSync } from 'bip39';
import { networks } from 'bitcoinjs-lib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { parseAddress } from '../../src/bitcoin/addresses';
import { bip32 } from '../../src/bitcoin/keys/bip32';
import { REGTEST_DESTINATION } from '../../src/bitcoin/testing/spends';
import * as savings from '../../src/wallet/savings';
import { prepareFill } from '../../src/wallet/savings/ladder-fill';
import { findLadder } from '../../src/wallet/savings/ladder-groups';
import { testWallet, WORDS } from '../../src/wallet/savings/testing/wallets';
import { buildCommand, refused } from '../harness/command';
import { startNode } from '../harness/node';
import { BchChain, startElectrum } from '../harness/stand-ins';
import { explorerOf } from './support';

const NOW = Date.parse('2026-06-01') / 1000;
const cash = new BchChain({ medianTimePast: NOW });
let nestegg, node, electrum, cashElectrum;
beforeAll(async () => {
  [nestegg, node] = await Promise.all([buildCommand(), startNode({ medianTimePast: NOW })]);
  [electrum, cashElectrum] = await Promise.all([startElectrum(node), startElectrum(cash)]);
});
afterAll(async () => {
  await Promise.all([electrum?.stop(), cashElectrum?.stop(), node?.stop()]);
  nestegg?.remove();
});

const inWallet = (name, ...args) =>
  nestegg.json([...args, '--wallet', name, '--password-file', nestegg.file('password', 'pass word')]);
const scriptOf = (address, network = 'btc-regtest') => parseAddress(address, network).outputScript;

async function expectEven(chain, addresses, network, amountSats) {
  const coins = await Promise.all(addresses.map((address) => chain.coins(scriptOf(address, network))));
  const shares = coins.flat().map(({ sats }) => Number(sats));
  expect([shares.length, shares.reduce((a, b) => a + b)]).toEqual([addresses.length, Number(amountSats)]);
  expect(Math.max(...shares) - Math.min(...shares)).toBeLessThanOrEqual(1);
}

test('make, pay, fill, speed up, pay again, lose the file, restore and redeem', async () => {
  const on = ['--network', 'btc-regtest'];
  const via = ['--source', electrum.source];
  const { words } = await inWallet('first', 'wallet', 'init');
  const terms = ['--until', '2040-01-31', '--every', 'month', '--count', '12'];
  const { vaults, fundingAddress } = await inWallet('first', 'wallet', 'ladder', ...terms, ...on);
  expect(vaults[1].locktime).toBe(Date.parse('2040-02-29') / 1000);
  await node.fund(scriptOf(fundingAddress), 1_000_003);
  await node.mine();
  await node.fund(scriptOf(fundingAddress), 200_000);

  const fill = (name) => inWallet(name, 'wallet', 'fill', fundingAddress, '--fee-rate', '2', '--yes', ...via);
  const sent = await fill('first');
  expect(sent).toMatchObject({ broadcast: true, transactions: { length: 1 }, shares: { length: 12 } });
  expect(sent.amountSats + sent.feeSats).toBe(1_200_003);
  expect(await fill('first')).toMatchObject(refused('NO_FUNDS'));
  const faster = await inWallet('first', 'speed-up', fundingAddress, '--fee-rate', '20', '--yes', ...via);
  await node.mine();
  await expectEven(
    node,
    vaults.map(({ address }) => address),
    'btc-regtest',
    faster.amountSats,
  );

  await node.fund(scriptOf(fundingAddress), 50_000);
  await node.mine();
  const from = ['--words-file', nestegg.file('words', words), '--date', '2040-01-31'];
  const restored = await inWallet('second', 'wallet', 'restore', ...from, ...on, ...via);
  expect(restored.vaults).toContainEqual(
    expect.objectContaining({ address: fundingAddress, confirmedSats: 50_000 }),
  );
  expect(await fill('second')).toMatchObject(refused('NOT_FOUND'));
  const away = ['--to', REGTEST_DESTINATION, '--fee-rate', '2', '--yes'];
  expect(await inWallet('second', 'redeem', fundingAddress, ...away, ...via)).toMatchObject({
    broadcast: true,
  });
});

test('an ordinary restore of BCH finds money that was never shared, and the VM takes its fill', async () => {
  const network = 'bch-regtest';
  const terms = { network, lock: { until: '2041-03-01' }, every: 'quarter', count: 7 } as const;
  const { fundingAddress } = await savings.addLadder(await testWallet(), terms);
  await cash.fund(scriptOf(fundingAddress, network), 700_004);
  await cash.fund(scriptOf(fundingAddress, network), 5000, { token: true });
  await cash.mine();

  const [wallet, explorer] = [await testWallet(), explorerOf([cashElectrum], network)];
  // The year is not the ladder's, and only keeps the test short.
  const { found } = await savings.restoreVaults(wallet, { network, toYear: 2026 }, explorer);
  expect(found).toMatchObject([{ address: fundingAddress, confirmedSats: 700_004n }]);
  await savings.addLadder(wallet, terms);
  const ladder = findLadder(wallet.content, fundingAddress);
  const fill = await prepareFill(wallet, ladder, { feeRate: 1 }, explorer);
  expect(await savings.sendRedemption(wallet, fill, explorer)).toMatchObject([{ sent: true }]);
  const { shares, feeSats } = fill.summary;
  await expectEven(
    cash,
    shares.map(({ address }) => address),
    network,
    700_004n - feeSats,
  );
});

test('Core derives the funding address from its descriptor, and takes the largest fill', async () => {
  const wallet = await testWallet();
  const terms = {
    network: 'btc-regtest',
    lock: { until: '2030-01-01' },
    every: 'week',
    count: 260,
    kind: 'segwit',
  } as const;
  const { ladderId, fundingAddress } = await savings.addLadder(wallet, terms);
  const ladder = findLadder(wallet.content, ladderId);
  const root = bip32().fromSeed(mnemonicToSeedSync(WORDS), networks.regtest).toBase58();
  const descriptor = `sh(pk(${ladder.funding.path.replace('m', root)}))`;
  const { checksum } = await node.rpc('getdescriptorinfo', descriptor);
  expect(await node.rpc('deriveaddresses', `${descriptor}#${checksum}`)).toEqual([fundingAddress]);

  const outputScript = hex.decode(ladder.funding.addresses[0].outputScript);
  await node.fundMany(Array(501).fill({ outputScript, sats: 10_000 }));
  await node.mine();
  const fill = await prepareFill(wallet, ladder, { feeRate: 1 }, explorerOf([electrum]));
  expect(fill.summary).toMatchObject({ coinCount: 500, transactionCount: 1, shares: { length: 260 } });
  expect(await node.testAccept((await fill.sign())[0].hex)).toMatchObject({ allowed: true });
});
