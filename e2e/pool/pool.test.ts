/** The pool through the real adapters and transport, against stand-ins that lie about the real node's chain. */
import { networks, payments, Transaction } from 'bitcoinjs-lib';
import { encodeCashAddress } from '@bitauth/libauth';
import { randomBytes } from 'node:crypto';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { openExplorer } from '../../src/explorer';
import { codesOf } from '../../src/explorer/testing/fake-chain';
import { createNodeTransport } from '../../src/node/network';
import { startNode, type RegtestNode } from '../harness/node';
import {
  BchChain,
  DEFAULT_FEE_RATES,
  startBitcore,
  startElectrum,
  startEsplora,
  startHaskoin,
  type StandIn,
} from '../harness/stand-ins';

const APIS = ['esplora', 'haskoin', 'bitcore', 'electrum'] as const;

let node: RegtestNode;
let servers: Record<(typeof APIS)[number] | 'spare', StandIn>;

beforeAll(async () => {
  node = await startNode();
  servers = {
    esplora: await startEsplora(node),
    haskoin: await startHaskoin(node),
    bitcore: await startBitcore(node),
    electrum: await startElectrum(node),
    spare: await startEsplora(node),
  };
});
afterEach(() => Object.values(servers).forEach((server) => server.reset()));
afterAll(async () => {
  await Promise.all(Object.values(servers).map((server) => server.stop()));
  await node.stop();
});

function open(sources: { source: string; cookieFile?: string }[], network = 'btc-regtest') {
  const explorer = openExplorer({
    network,
    mode: 'own',
    sources: sources.map(({ source, cookieFile }) => ({ url: source, cookieFile })),
    transport: createNodeTransport({ pins: { get: async () => undefined, set: async () => undefined } }),
    now: Date.now,
  });
  onTestFinished(() => explorer.close());
  return explorer;
}

/** A fresh address that anyone can spend from, so these tests need no keys. */
function newVault() {
  const script = Uint8Array.of(8, ...randomBytes(8), 0x75, 0x51);
  const { address, output } = payments.p2wsh({ redeem: { output: script }, network: networks.regtest });
  const watched = { address, outputScript: output };
  const spend = ({ txid, vout, sats }, feeSats = 1000n, locktime = 0) => {
    const transaction = new Transaction();
    transaction.locktime = locktime;
    transaction.addInput(Buffer.from(txid, 'hex').reverse(), vout, 0xfffffffd);
    transaction.setWitness(0, [script]);
    transaction.addOutput(Uint8Array.of(0, 32, ...randomBytes(32)), sats - feeSats);
    return { txid: transaction.getId(), hex: transaction.toHex(), from: watched };
  };
  return { watched, spend, fund: (sats: bigint) => node.fund(output, sats) };
}

const summary = ({ coins }) => coins.map(({ valueSats, height }) => [valueSats, height]);

describe.each(APIS)('a lying %s that answers first', (api) => {
  const vault = newVault();
  let height: number;
  let txids: string[];

  beforeAll(async () => {
    const [kept, spent] = [await vault.fund(50_000n), await vault.fund(60_000n)];
    await node.mine();
    ({ height } = await node.tip());
    const spending = vault.spend(spent);
    await node.send(spending.hex);
    await node.mine();
    txids = [kept.txid, (await vault.fund(70_000n)).txid, spending.txid];
  });

  const beside = (lie) => {
    const honest = [servers.spare, api === 'electrum' ? servers.haskoin : servers.electrum];
    return open([servers[api].set(lie), ...honest.map((server) => server.set({ delayMs: 20 }))]);
  };

  it.each([
    ['hiding them', () => ({ hide: txids })],
    ['hiding a spend', () => ({ hide: txids.slice(2) })],
    ['inventing one', () => ({ invent: [{ outputScript: vault.watched.outputScript, sats: 900_000n }] })],
    ['repeating them', () => ({ repeat: true })],
    ['understating them', () => ({ understate: true })],
    ['faking a confirmation', () => ({ fakeConfirmations: true })],
    ['lagging', () => ({ lagBlocks: 1 })],
    ['throttling', () => ({ throttle: true })],
  ])('does not change the coins by %s', async (_, lie) => {
    const report = await beside(lie()).coins([vault.watched]);
    expect(summary(report)).toEqual([
      [50_000n, height],
      [70_000n, null],
    ]);
    expect(report.coins.filter((coin) => coin.seenByOneSource)).toEqual([]);
  });

  it('moves neither the tip nor the fee', async () => {
    const { height, medianTimePast } = await node.tip();
    const ahead = beside({
      fakeTip: { height: height + 500, medianTimePast: medianTimePast + 1e7 },
      feeRates: { slow: 900, normal: 900, fast: 900 },
    });
    expect(await ahead.tip()).toMatchObject({ height, medianTimePast });
    expect(await ahead.feeRates()).toEqual(DEFAULT_FEE_RATES);
    servers[api].reset();
    expect(await beside({ lagBlocks: 50 }).tip()).toMatchObject({ height, medianTimePast });
  });

  it('cannot pass off a refused transaction as sent', async () => {
    const early = vault.spend({ txid: txids[0], vout: 0, sats: 50_000n }, 1000n, height + 1000);
    const result = await beside({ swallowBroadcasts: true }).broadcast(early);
    expect(result).toEqual({ sent: false, reason: expect.stringMatching(/not passed the unlock date/) });
  });
});

it('redeems beside a hung and a dead source, without waiting for them', async () => {
  const vault = newVault();
  const deposit = await vault.fund(50_000n);
  const explorer = open([
    servers.spare.set({ hang: true }),
    servers.bitcore.set({ dead: true }),
    servers.esplora,
    servers.electrum,
  ]);
  const [tip, report, rates] = await Promise.all([
    explorer.tip(),
    explorer.coins([vault.watched]),
    explorer.feeRates(),
  ]);
  expect([codesOf(tip), codesOf(report), summary(report), rates]).toEqual([
    [],
    [],
    [[50_000n, null]],
    DEFAULT_FEE_RATES,
  ]);

  const spending = vault.spend(deposit);
  expect(await explorer.broadcast(spending)).toEqual({ sent: true });
  await node.mine();
  expect(await node.confirmations(spending.txid)).toBe(1);
  expect(await explorer.broadcast(spending)).toEqual({ sent: true });
  // Had it been waited for, it would have been marked as failing.
  expect(explorer.health()[0].state).toBe('untried');
});

it('takes a relay through Haskoin for sent only when the node has the transaction', async () => {
  const vault = newVault();
  const deposit = await vault.fund(50_000n);
  const explorer = open([servers.haskoin]);
  expect(await explorer.broadcast(vault.spend(deposit, 0n))).toMatchObject({ sent: false });
  const spending = vault.spend(deposit);
  expect(await explorer.broadcast(spending)).toEqual({ sent: true });
  expect(await node.confirmations(spending.txid)).toBe(0);
});

it("trusts the user's node over a source that hides one coin and invents another", async () => {
  const vault = newVault();
  const { txid } = await vault.fund(50_000n);
  await node.mine();
  const liar = servers.esplora.set({
    hide: [txid],
    invent: [{ outputScript: vault.watched.outputScript, sats: 900_000n }],
  });
  expect(summary(await open([liar, node]).coins([vault.watched]))).toEqual([
    [50_000n, (await node.tip()).height],
  ]);
});

it('tells no address to a source on another chain', async () => {
  const explorer = open([...APIS.map((api) => servers[api]), node], 'btc-signet');
  await expect(explorer.coins([newVault().watched])).rejects.toMatchObject({
    values: { cause: 'bad-answers', details: Array(5).fill(expect.stringMatching(/another network/)) },
  });
  expect(explorer.health().map(({ state }) => state)).toEqual(Array(5).fill('wrong-chain'));
  expect(
    APIS.flatMap((api) => servers[api].requests).filter((request) => /address|scripthash/.test(request)),
  ).toEqual([]);
});

it('leaves a CashToken alone, however each API lists it', async () => {
  const chain = new BchChain();
  const payload = Uint8Array.from(randomBytes(20));
  const { address } = encodeCashAddress({ prefix: 'bchreg', type: 'p2sh', payload });
  const watched = { address, outputScript: Uint8Array.of(0xa9, 20, ...payload, 0x87) };
  await chain.fund(watched.outputScript, 50_000n);
  await chain.fund(watched.outputScript, 800n, { token: true });
  await chain.mine();
  const all = await Promise.all(
    [startEsplora, startHaskoin, startBitcore, startElectrum].map((start) => start(chain)),
  );
  onTestFinished(async () => void (await Promise.all(all.map((server) => server.stop()))));

  for (const pair of all.flatMap((one, index) => all.slice(index + 1).map((other) => [one, other]))) {
    const report = await open(pair, 'bch-regtest').coins([watched]);
    expect(
      [report.coins.map(({ valueSats }) => valueSats), codesOf(report)],
      pair.map(({ source }) => source).join(),
    ).toEqual([[50_000n], ['TOKENS_LEFT']]);
  }
});

it("finds 5,000 deposits, past every API's cap", async () => {
  const { watched } = newVault();
  for (let block = 0; block < 5; block++) {
    await node.fundMany(Array(1000).fill({ outputScript: watched.outputScript, sats: 2000n }));
    await node.mine();
  }
  for (const sources of [APIS, ['esplora'], ['haskoin'], ['electrum'], ['bitcore', 'esplora']]) {
    const report = await open(sources.map((api) => servers[api])).coins([watched]);
    expect(report.coins, sources.join()).toHaveLength(5000);
    expect(codesOf(report)).toEqual(sources.length === 1 ? ['SINGLE_SOURCE'] : []);
  }
});
