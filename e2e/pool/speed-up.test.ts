/** A speed-up from paper finds every waiting transaction, through each kind of source. The real node judges it. */
import { Transaction } from 'bitcoinjs-lib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { REGTEST_DESTINATION as destination } from '../../src/bitcoin/testing/spends';
import { prepareRedemption } from '../../src/wallet/redeem/prepare-redemption';
import { prepareSpeedUp } from '../../src/wallet/savings';
import { testWallet } from '../../src/wallet/savings/testing/wallets';
import { startNode } from '../harness/node';
import { startElectrum, startEsplora, startHaskoin } from '../harness/stand-ins';
import { explorerOf, vaultUntil } from '../savings/support';
import { nodeTransport, signal, sourceAt, started } from '../sources/testing/support';

let node, wallet;

beforeAll(async () => {
  [node, wallet] = await Promise.all([startNode({ txindex: false }), testWallet()]);
});
afterAll(() => node?.stop());

async function send(redemption, explorer) {
  await redemption.sign();
  const transactions = await redemption.broadcast(explorer);
  expect(redemption.unsent).toEqual([]);
  return transactions.map(({ txid }) => txid).sort();
}

const spendersInMempool = async (deposits) =>
  (await node.rpc('getrawmempool')).filter((txid) => !deposits.some((each) => each.txid === txid)).sort();

test.each([
  ['a pending deposit', '2021-01-01', 0],
  ['a confirmed and a pending deposit', '2021-01-02', 1],
])('through a node, a redemption of %s is sped up whole', async (_, day, confirmed) => {
  const { vault, outputScript } = await vaultUntil(wallet, day);
  if (confirmed) await node.fund(outputScript, 300_000);
  await node.mine();
  const pending = await node.fund(outputScript, 200_000);
  const explorer = explorerOf([node]);
  await send(await prepareRedemption({ vaults: [vault], destination, feeRate: 2 }, explorer), explorer);

  const faster = await send(await prepareSpeedUp({ vaults: [vault], feeRate: 20 }, explorer), explorer);
  expect(faster).toHaveLength(1 + confirmed);
  expect(await spendersInMempool([pending])).toEqual(faster);
});

test('a node finds the spend of a payment’s change, though its mempool is too large to read', async () => {
  const { vault, address, outputScript } = await vaultUntil(wallet, '2021-01-04');
  await node.fund(outputScript, 900_000);
  await node.mine();
  const explorer = explorerOf([node]);
  const request = {
    vaults: [vault],
    destination,
    feeRate: 2,
    part: { amountSats: 200_000n, restTo: address },
  };
  const txids = [];
  while (txids.length < 2) txids.push(...(await send(await prepareRedemption(request, explorer), explorer)));

  const real = nodeTransport();
  const crowded = {
    status: 200,
    body: JSON.stringify({ id: 0, result: { bytes: 300_000_000 }, error: null }),
  };
  const http = (asked) => (asked.body.includes('getmempoolinfo') ? crowded : real.http(asked));
  const source = sourceAt(node, node, { transport: { ...real, http } });
  const asking = source.mempoolSpends({ address, outputScript }, signal);
  // Core before version 24 cannot be asked what spends a coin.
  if (!(await node.rpc('help')).includes('gettxspendingprevout'))
    return expect(asking).rejects.toThrow('too large');
  expect((await asking).map(({ raw }) => Transaction.fromBuffer(raw).getId())).toEqual(txids);
});

test('a redemption of 1,200 deposits is sped up through every kind of server', async () => {
  const { vault, outputScript } = await vaultUntil(wallet, '2021-01-03', { kind: 'segwit' });
  for (let count = 0; count < 1200; count++) await node.fund(outputScript, 50_000);
  await node.mine();
  const own = explorerOf([node]);
  await send(await prepareRedemption({ vaults: [vault], destination, feeRate: 2 }, own), own);

  const servers = [
    startEsplora(node),
    startHaskoin(node),
    startElectrum(node),
    startElectrum(node, { flavour: 'electrumx', maxHistory: 1000 }),
  ];
  let faster;
  for (const server of await Promise.all(servers.map(started))) {
    faster = await prepareSpeedUp({ vaults: [vault], feeRate: 9 }, explorerOf([server]));
    expect(faster.summary).toMatchObject({ coinCount: 1200, transactionCount: 3 });
  }
  const txids = await send(faster, own);
  expect(await spendersInMempool([])).toEqual(txids);
});
