/** Deposits and redemptions of a wallet on the real node, through evictions, replacements and reorganisations. */
import { Transaction } from 'bitcoinjs-lib';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { REGTEST_DESTINATION as destination } from '../../src/bitcoin/testing/spends';
import { readCertificate } from '../../src/certificate/read';
import { problems } from '../../src/explorer/problems';
import { prepareRedemption } from '../../src/wallet/redeem/prepare-redemption';
import * as savings from '../../src/wallet/savings';
import { overview, prepareSpeedUp, sendRedemption, vaultPage, Wallet } from '../../src/wallet/savings';
import { prepareReplacement } from '../../src/wallet/payments/speed-up';
import { PASSWORD, testPorts, testWallet } from '../../src/wallet/savings/testing/wallets';
import { startNode } from '../harness/node';
import { startElectrum, startEsplora, startHaskoin } from '../harness/stand-ins';
import { code, explorerOf, vaultUntil } from './support';

const START = Date.parse('2026-06-01') / 1000;
let node, esplora, electrum, haskoin;
let days = 0;

beforeAll(async () => {
  node = await startNode({ medianTimePast: START, txindex: false });
  [esplora, electrum, haskoin] = await Promise.all([
    startEsplora(node),
    startElectrum(node),
    startHaskoin(node),
  ]);
});
afterEach(() => [esplora, electrum, haskoin].forEach((server) => server.reset()));
afterAll(async () => {
  await Promise.all([esplora, electrum, haskoin].map((server) => server?.stop()));
  await node?.stop();
});

/** Every test has the same words, so each vault takes a day of its own. */
const pastDay = () => String(START - ++days * 86_400);

async function setUp(servers, deposits = [400_000]) {
  const ports = testPorts();
  const wallet = await testWallet(ports);
  const vault = await vaultUntil(wallet, pastDay());
  if (deposits.length > 0) {
    await node.fundMany(deposits.map((sats) => ({ outputScript: vault.outputScript, sats })));
    await node.mine();
  }
  const explorer = explorerOf(servers);
  /** As after a restart: all that it knows comes from the storage. */
  const sync = async (options = {}) => {
    const result = await savings.syncWallet(
      await Wallet.open(ports, PASSWORD),
      'btc-regtest',
      explorer,
      options,
    );
    await wallet.refresh();
    return result.events.map(({ type, state }) => state ?? type);
  };
  const prepare = (more = {}) =>
    prepareRedemption({ vaults: [vault.vault], destination, feeRate: 2, ...more }, explorer);
  const page = () => vaultPage(wallet, vault.id);
  const states = () => page().redemptions.map(({ state }) => state);
  return { wallet, vault, explorer, sync, prepare, page, states };
}

async function sendFromPaper(redemption, explorer) {
  await redemption.sign();
  const [transaction] = await redemption.broadcast(explorer);
  expect(transaction.sent).toBe(true);
  return transaction;
}

describe.each([
  ['two servers', () => [esplora, electrum]],
  ['Haskoin and Esplora', () => [haskoin, esplora]],
  ['a node with no index', () => [node]],
])('through %s', (_, servers) => {
  test('a deposit is replaced, confirmed, undone and confirmed again', async () => {
    const { vault, sync, page } = await setUp(servers(), []);
    expect(await sync()).toEqual([]);
    const first = await node.fund(vault.outputScript, 70_000);
    expect([await sync(), await sync()]).toEqual([['deposit'], []]);

    const cheaper = Transaction.fromHex(await node.rpc('getrawtransaction', first.txid));
    cheaper.outs[0].value = 60_000n;
    const txid = await node.send(cheaper.toHex());
    expect(await sync()).toEqual(['deposit', 'deposit-dropped']);
    await node.mine(2);
    expect(await sync()).toEqual(['deposit-confirmed']);
    expect(page().history).toMatchObject([{ txid, changeSats: 60_000n, confirmations: 2 }]);

    await node.reorganise(2);
    await sync();
    expect(page()).toMatchObject({
      card: { confirmedSats: 0n, pendingSats: 60_000n },
      history: [{ confirmations: 0 }],
    });
    await node.mine();
    await sync();
    expect(page().card).toMatchObject({ confirmedSats: 60_000n, pendingSats: 0n });
  });

  test('a redemption outlives a crash, an eviction, a speed-up and a reorganisation', async () => {
    const { wallet, explorer, sync, prepare, page, states } = await setUp(servers(), [400_000, 100_000]);
    await sync();
    const crashing = { ...explorer, broadcast: () => Promise.reject(new Error('power cut')) };
    await expect(sendRedemption(wallet, await prepare(), crashing)).rejects.toThrow('power cut');
    const [{ txid }] = page().redemptions;
    expect([states(), await node.confirmations(txid)]).toEqual([['signed'], null]);
    expect([await sync(), await node.confirmations(txid)]).toEqual([['sent'], 0]);

    await node.evict(txid);
    await sync();
    expect(await node.confirmations(txid)).toBe(0);

    const faster = await savings.prepareStoredSpeedUp(wallet, { txid, feeRate: 8 }, explorer);
    const [replacement] = await sendRedemption(wallet, faster, explorer);
    expect([await sync(), states()]).toEqual([[], ['broadcast', 'replaced']]);
    await node.mine();
    expect(await sync()).toEqual(['paid']);
    await node.reorganise();
    expect(await sync()).toEqual(['sent']);
    await node.mine(6);
    await sync();

    const { redemptions, history, card } = page();
    expect(redemptions.map(({ steps }) => steps.map(({ state }) => state).join())).toEqual([
      'signed,broadcast,confirmed,broadcast,confirmed',
      'signed,broadcast,broadcast,replaced',
    ]);
    expect(redemptions).toMatchObject([{ confirmations: 6 }, { replacedBy: replacement.txid }]);
    expect([card.confirmedSats, ...history.map(({ changeSats }) => changeSats)]).toEqual([
      0n,
      -500_000n,
      500_000n,
    ]);
    expect(page().payments).toMatchObject([{ state: 'paid', txids: [txid, replacement.txid] }]);
    expect(wallet.content.graph.map(({ settled }) => settled)).toEqual([false, true]);
  });

  test('paper alone speeds a payment up, at the least rate that the node takes, and the wallet sees it paid', async () => {
    const { wallet, vault, explorer, sync, prepare, page, states } = await setUp(
      servers(),
      [400_000, 100_000],
    );
    const rest = await vaultUntil(wallet, pastDay());
    await sendRedemption(
      wallet,
      await prepare({ part: { amountSats: 200_000n, restTo: rest.address }, feeRate: 20 }),
      explorer,
    );

    const [vaults, fresh] = [[readCertificate(vault.text).vault], explorerOf(servers())];
    const { values } = await prepareSpeedUp({ vaults, feeRate: 20.5 }, fresh).catch((error) => error);
    const faster = await prepareSpeedUp({ vaults, feeRate: values.minimumFeeRate }, fresh);
    expect(faster.summary).toMatchObject({
      destination,
      amountSats: 200_000n,
      rest: { address: rest.address },
    });
    const { txid, feeSats } = await sendFromPaper(faster, fresh);
    expect(await node.rpc('getrawmempool')).toEqual([txid]);
    await node.mine();
    await sync();
    expect([states(), vaultPage(wallet, rest.id).card.confirmedSats]).toEqual([
      ['replaced'],
      300_000n - feeSats,
    ]);
    expect(page().payments).toMatchObject([{ state: 'paid', amountSats: 200_000n, feeSats }]);
    await expect(prepareSpeedUp({ vaults, feeRate: 50 }, fresh)).rejects.toEqual(code('NOT_FOUND'));
  });
});

test('a speed-up never signs for a transaction that the key did not sign', async () => {
  const { vault, explorer, prepare } = await setUp([esplora]);
  const redemption = await prepare();
  const transaction = Transaction.fromHex((await redemption.sign())[0].hex);
  const coins = redemption.drafts[0].inputs.map((input) => ({ ...input, outputScript: vault.outputScript }));
  const replace = () =>
    prepareReplacement({ vaults: [vault.vault], feeRate: 10 }, [{ transaction, coins }], explorer);
  expect((await replace()).summary.destination).toBe(destination);
  transaction.outs[0].script = Uint8Array.of(0, 20, ...new Uint8Array(20).fill(7));
  await expect(replace()).rejects.toEqual(code('NOT_FOUND'));
});

test('when the original confirms after all, the payment is paid, and nothing has failed', async () => {
  const { wallet, explorer, sync, prepare, states } = await setUp([esplora, electrum]);
  const [original] = await sendRedemption(wallet, await prepare(), explorer);
  await sendRedemption(
    wallet,
    await savings.prepareStoredSpeedUp(wallet, { txid: original.txid, feeRate: 'fast' }, explorer),
    explorer,
  );
  await node.rpc('generateblock', 'raw(51)', [original.hex]);
  expect([await sync(), states()]).toEqual([['paid'], ['replaced', 'confirmed']]);
});

test('a refused redemption that the user has superseded is never sent', async () => {
  const { wallet, explorer, sync, prepare, states } = await setUp([esplora]);
  const [refused] = await sendRedemption(wallet, await prepare({ feeRate: 0.1 }), {
    ...explorer,
    broadcast: async () => ({ sent: false, reason: 'No.' }),
  });
  const other = await vaultUntil(wallet, pastDay());
  const [second] = await sendRedemption(wallet, await prepare({ destination: other.address }), explorer);
  await node.evict(second.txid);
  await sync();
  expect([states(), await node.confirmations(refused.txid), await node.confirmations(second.txid)]).toEqual([
    ['broadcast', 'replaced'],
    null,
    0,
  ]);
  await node.mine();
});

test('two vaults are locked again in one transaction, and the new one says when it unlocks', async () => {
  const { wallet, vault, explorer, sync } = await setUp([electrum]);
  const second = await vaultUntil(wallet, pastDay());
  const request = { savedIds: [vault.id, second.id], into: { lock: { until: '2026-07-01' } }, feeRate: 2 };
  await expect(
    savings.prepareRelock(wallet, { ...request, savedIds: [second.id] }, explorer),
  ).rejects.toEqual(code('NO_FUNDS'));
  await node.fund(second.outputScript, 100_000);
  await node.mine();
  const {
    redemption,
    vault: { savedId },
  } = await savings.prepareRelock(wallet, request, explorer);
  const [{ feeSats }, ...more] = await sendRedemption(wallet, redemption, explorer);
  await node.mine();
  await sync();
  expect([more, overview(wallet).totals[0].lockedSats]).toEqual([[], 500_000n - feeSats]);

  await node.setMedianTimePast(vaultPage(wallet, savedId).card.locktime + 1);
  expect([await sync(), await sync()]).toEqual([['unlocked'], []]);
  expect(overview(wallet).totals[0]).toMatchObject({ lockedSats: 0n, readySats: 500_000n - feeSats });
});

test('a quiet wallet costs one batch, and a failed look-up keeps the old figures', async () => {
  const { wallet, explorer, sync, page } = await setUp([haskoin]);
  await savings.addLadder(wallet, {
    network: 'btc-regtest',
    lock: { until: '2030-01-01' },
    every: 'week',
    count: 40,
  });
  await node.mine(6);
  await sync();
  haskoin.reset();
  await sync();
  expect(haskoin.requests.filter((request) => request.includes('/address'))).toHaveLength(1);

  const failing = { ...explorer, coins: () => Promise.reject(problems.offline()) };
  const { warnings } = await savings.syncWallet(wallet, 'btc-regtest', failing, { thorough: true });
  expect(warnings).toContainEqual(code('NOT_CHECKED'));
  expect(page().card.confirmedSats).toBe(400_000n);
});
