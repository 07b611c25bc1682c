/** Ways to pay twice, count a coin twice or pay too little, through the command and on the real node. */
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { addressOfScript, parseAddress } from '../../src/bitcoin/addresses';
import { buildCommand } from '../harness/command';
import { startNode } from '../harness/node';
import { startEsplora } from '../harness/stand-ins';

let nestegg, node, servers;
const inWallet = (...args) =>
  nestegg.json([...args, '--wallet', 'wallet', '--password-file', nestegg.file('password', 'pass word')]);
const via = () => servers.flatMap(({ source }) => ['--source', source]);
const codes = ({ warnings = [] }) => warnings.map(({ code }) => code);

beforeAll(async () => {
  [nestegg, node] = await Promise.all([
    buildCommand(),
    startNode({ medianTimePast: Date.parse('2026-06-01') / 1000 }),
  ]);
  servers = await Promise.all([0, 1, 2, 3].map(() => startEsplora(node)));
  await inWallet('wallet', 'init');
});
afterEach(() => servers.forEach((server) => server.reset()));
afterAll(async () => {
  await Promise.all([...(servers ?? []).map((server) => server.stop()), node?.stop()]);
  nestegg?.remove();
});

/** A vault with 1,000,000 sat, and a payee, for each day. */
async function setUp(day: number) {
  const lock = ['--until', `2026-03-0${day}`, '--allow-past', '--network', 'btc-regtest'];
  const { address, certificate } = await inWallet('create', ...lock);
  await node.fund(parseAddress(address, 'btc-regtest').outputScript, 1_000_000);
  await node.mine();
  const payee = addressOfScript(Uint8Array.of(0, 20, ...Array(20).fill(day)), 'btc-regtest');
  const part = ['--to', payee, '--amount', '0.002', '--rest-to', address, '--fee-rate', '2'];
  const paper = nestegg.file(`paper-${day}`, certificate);
  return {
    address,
    payee,
    pay: (flag = '--yes') => inWallet('redeem', address, ...part, flag, ...via()),
    speedUpFromPaper: () => nestegg.json(['speed-up', paper, '--fee-rate', '20', '--yes', ...via()]),
  };
}

test('a payment that was sped up from paper is paid, and paying again warns', async () => {
  const { payee, pay, speedUpFromPaper } = await setUp(1);
  const txids = [await pay(), await speedUpFromPaper()].map(({ transactions }) => transactions[0].txid);
  await node.mine();
  expect(await inWallet('wallet', 'sync', ...via())).toMatchObject({ redemptions: [] });
  expect((await inWallet('wallet', 'payments')).payments).toMatchObject([
    { id: txids[0].slice(0, 16), destination: payee, amountSats: 200_000, txids, state: 'paid' },
  ]);
  expect(codes(await pay('--dry-run'))).toContain('PAID_BEFORE');
});

test('a payment that two of four sources lack counts once, and a second one warns', async () => {
  const { address, pay } = await setUp(2);
  const { transactions, rest } = await pay();
  servers.forEach((server, at) =>
    server.set({ hide: at % 2 ? [transactions[0].txid] : [], delayMs: at < 2 ? 0 : 100 }),
  );

  const figures = { address, confirmedSats: 0, pendingSats: rest.valueSats };
  expect((await inWallet('wallet', 'sync', ...via())).vaults).toContainEqual(
    expect.objectContaining(figures),
  );
  expect(await nestegg.json(['balance', address, '--network', 'btc-regtest', ...via()])).toMatchObject(
    figures,
  );
  const second = await pay('--dry-run');
  expect([
    codes(second).includes('PAID_BEFORE'),
    second.amountSats + second.rest.valueSats + second.feeSats,
  ]).toEqual([true, rest.valueSats]);
});

test('a child is sped up to the rate that was asked, together with its parent', async () => {
  const { pay, speedUpFromPaper } = await setUp(3);
  await pay();
  await pay();
  const faster = await speedUpFromPaper();
  const { fees, ancestorsize, ancestorcount } = await node.rpc(
    'getmempoolentry',
    faster.transactions[0].txid,
  );
  expect([ancestorcount, codes(faster)]).toEqual([2, ['PAYS_FOR_EARLIER']]);
  const rate = Math.round(fees.ancestor * 1e8) / ancestorsize;
  expect(rate).toBeGreaterThanOrEqual(20);
  expect(rate).toBeLessThan(20.5);
});
