/** What every adapter must do, whichever server and chain is behind it. */
import { Transaction } from 'bitcoinjs-lib';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { unless } from '../../scripts/lib/not-run.js';
import { lackOfElectrumX } from '../../scripts/lib/peers.js';
import { startElectrumX } from '../harness/electrumx';
import { startNode } from '../harness/node';
import * as standIns from '../harness/stand-ins';
import {
  freshAddress,
  fundSeparately,
  outpoints,
  paymentsTo,
  signal,
  sourceAt,
  spend,
  UNKNOWN_TXID,
} from './testing/support';

const { startBchn, startBitcore, startElectrum, startEsplora, startHaskoin } = standIns;

const esplora = (flavour) => (chain) => startEsplora(chain, { flavour });
const electrum = (flavour, scheme, protocol?) => (chain) =>
  startElectrum(chain, { flavour, scheme, protocol });
const realNode = (node) => ({ source: node.source, login: { cookieFile: node.cookieFile }, stop() {} });
const realElectrumX = (scheme) => async (node) => {
  const server = await startElectrumX(node);
  return { ...server, source: server.sources[scheme] };
};

/** A real server polls its node, so each question waits until it has seen what the test just did. */
function waitingFor(server, source) {
  return new Proxy(source, {
    get: (_, name) =>
      typeof source[name] === 'function'
        ? (...question) => server.caughtUp().then(() => source[name](...question))
        : source[name],
  });
}

const ELECTRUMX_CASES = ['tcp', 'ssl'].map((scheme) => ({
  name: `Real ElectrumX on ${scheme}`,
  coin: 'BTC',
  start: realElectrumX(scheme),
  lacks: 'isSpent',
  isReal: true,
}));

const CASES = [
  { name: 'Blockstream’s Esplora', coin: 'BTC', start: esplora('blockstream') },
  { name: 'mempool’s electrs', coin: 'BTC', start: esplora('mempool') },
  { name: 'mempool’s backend', coin: 'BTC', start: esplora('mempool-backend'), givesNoReason: true },
  { name: 'Haskoin', coin: 'BTC', start: startHaskoin, onlyRelays: true, lacks: 'feeRates' },
  { name: 'Bitcore', coin: 'BTC', start: startBitcore, lacks: 'rawTransaction' },
  { name: 'ElectrumX 1.6 on TLS', coin: 'BTC', start: electrum('electrumx', 'ssl'), lacks: 'isSpent' },
  { name: 'electrs 1.4 on TCP', coin: 'BTC', start: electrum('electrs', 'tcp'), lacks: 'isSpent' },
  { name: 'Fulcrum 1.5 on WS', coin: 'BTC', start: electrum('fulcrum', 'ws', '1.5'), lacks: 'isSpent' },
  { name: 'Core', coin: 'BTC', start: realNode, isReal: true },
  { name: 'BCH Explorer', coin: 'BCH', start: esplora('bch-explorer'), givesNoReason: true },
  { name: 'Haskoin', coin: 'BCH', start: startHaskoin, onlyRelays: true, lacks: 'feeRates' },
  { name: 'Bitcore', coin: 'BCH', start: startBitcore, lacks: 'rawTransaction' },
  { name: 'Fulcrum 1.6 on TLS', coin: 'BCH', start: electrum('fulcrum', 'ssl'), lacks: 'isSpent' },
  { name: 'BCHN', coin: 'BCH', start: startBchn, hasOneFeeRate: true },
];

const chains = {};
/** Addresses past the APIs' limits, funded once for all of them. */
const crowded = {};

beforeAll(async () => {
  Object.assign(chains, { BTC: await startNode(), BCH: new standIns.BchChain() });
  for (const [coin, chain] of Object.entries(chains)) {
    const watched = freshAddress(chain);
    const deposits = [
      ...(await chain.fundMany(paymentsTo(watched, 4940))),
      ...(await fundSeparately(chain, watched, 62)),
    ];
    for (const spent of [deposits.shift(), deposits.pop()]) await chain.send(spend(watched, spent).hex);
    await chain.mine();
    crowded[coin] = { watched, deposits };
  }
});
afterAll(() => chains.BTC.stop());

describe.each(CASES)('$name on $coin', contract);
unless(lackOfElectrumX(), describe).each(ELECTRUMX_CASES)('$name', contract);

function contract({ name, coin, start, lacks, ...traits }) {
  const isNode = ['Core', 'BCHN'].includes(name);
  let chain, server, source, watched;
  beforeAll(async () => void (server = await start((chain = chains[coin]))));
  afterAll(() => server.stop());
  beforeEach(() => {
    server.reset?.();
    source = sourceAt(server, chain);
    if (server.caughtUp) source = waitingFor(server, source);
    watched = freshAddress(chain);
  });

  test('reports the tip, the median time past and block hashes', async () => {
    await chain.setMedianTimePast((await chain.tip()).medianTimePast + 100_000_000);
    const { height, hash, medianTimePast } = await chain.tip();
    expect(await source.tip(signal)).toEqual({ height, medianTimePast });
    expect(await source.blockHash(height, signal)).toBe(hash);
    expect(await source.blockHash(0, signal)).toBe((await chain.index()).blocks[0].hash);
    expect(await source.blockHash(height + 1, signal)).toBeNull();
  });

  test('reports the median time past as of an earlier block', async () => {
    const before = await chain.tip();
    await chain.setMedianTimePast(before.medianTimePast + 1000);
    const after = await chain.tip();
    const at = (height) => source.medianTimePast(height, signal);
    expect(await at(before.height)).toBe(before.medianTimePast);
    expect(await at(after.height - 1)).toBeLessThan(after.medianTimePast);
    expect(await at(after.height)).toBe(after.medianTimePast);
    expect([await at(after.height + 1), await at(after.height + 100)]).toEqual([null, null]);
  });

  test('follows a coin from the mempool to a block to being spent', async () => {
    const coins = () => source.coins(watched, signal);
    expect(await coins()).toEqual({ coins: [], complete: true });

    const deposit = await chain.fund(watched.outputScript, 110_000_029);
    const { txid, vout } = deposit;
    const listed = (height) => ({ coins: [{ txid, vout, valueSats: 110_000_029n, height }], complete: true });
    expect(await coins()).toEqual(listed(null));
    expect(await source.transactionStatus(txid, watched, signal)).toEqual({ known: true, height: null });

    await chain.mine(2);
    const height = (await chain.tip()).height - 1;
    expect(await coins()).toEqual(listed(height));
    expect(await source.transactionStatus(txid, watched, signal)).toEqual({ known: true, height });
    if (lacks !== 'rawTransaction')
      expect(Transaction.fromBuffer(await source.rawTransaction(txid, signal)).getId()).toBe(txid);
    if (lacks !== 'isSpent') expect(await source.isSpent(txid, vout, signal)).toBe(false);

    const spending = spend(watched, deposit);
    expect(await source.broadcast(spending.hex, signal)).toEqual({
      outcome: traits.onlyRelays ? 'relayed' : 'accepted',
    });
    expect(await source.transactionStatus(spending.txid, watched, signal)).toEqual({
      known: true,
      height: null,
    });
    for (const confirmations of [0, 1]) {
      expect(await chain.confirmations(spending.txid)).toBe(confirmations);
      expect(await coins()).toEqual({ coins: [], complete: true });
      if (lacks !== 'isSpent') expect(await source.isSpent(txid, vout, signal)).toBe(true);
      await chain.mine();
    }
  });

  test('does not vouch for a transaction that it has never seen', async () => {
    expect(await source.transactionStatus(UNKNOWN_TXID, watched, signal)).toEqual({ known: false });
    if (lacks !== 'rawTransaction') expect(await source.rawTransaction(UNKNOWN_TXID, signal)).toBeNull();
    if (lacks !== 'isSpent') expect(await source.isSpent(UNKNOWN_TXID, 0, signal)).toBeNull();
    if (lacks) expect(source).not.toHaveProperty(lacks);
  });

  test('never calls an early spend accepted, and passes on the reason', async () => {
    const early = spend(watched, await chain.fund(watched.outputScript, 10_000), { locktime: 400_000 });
    const reason = coin === 'BTC' ? 'non-final' : 'bad-txns-nonfinal, non-final transaction (code 64)';
    const verdict = traits.givesNoReason ? { reason: '', rpcCode: -26 } : { reason };
    expect(await source.broadcast(early.hex, signal)).toMatchObject(
      traits.onlyRelays ? { outcome: 'relayed' } : { outcome: 'rejected', ...verdict },
    );
    expect(await source.transactionStatus(early.txid, watched, signal)).toEqual({ known: false });
  });

  test('lists 5,000 deposits completely', async () => {
    const { coins, complete } = await source.coins(crowded[coin].watched, signal);
    expect(complete).toBe(true);
    expect(coins).toHaveLength(5000);
    expect(outpoints(coins)).toEqual(outpoints(crowded[coin].deposits));
  });

  if (name !== 'Bitcore') {
    test('sums up many addresses, in order', async () => {
      const addresses = Array.from({ length: 200 }, () => freshAddress(chain));
      await fundSeparately(chain, addresses[3], 1);
      await chain.mine();
      await fundSeparately(chain, addresses[199], 2);
      const summary = (count) =>
        isNode ? { unspentSats: BigInt(count * 10_000) } : { transactionCount: count };
      expect(await source.summaries(addresses, signal)).toEqual(
        addresses.map((_, index) => summary({ 3: 1, 199: 2 }[index] ?? 0)),
      );
    });

    test('finds the transaction that spends from an address', async () => {
      const find = () => (isNode ? source.mempoolSpends(watched, signal) : source.history(watched, signal));
      expect(await find()).toEqual([]);
      const deposits = await fundSeparately(chain, watched, 30);
      await chain.mine();
      const { height } = await chain.tip();
      const { txid, hex } = spend(watched, deposits[0]);
      await chain.send(hex);
      const coins = [{ txid: deposits[0].txid, vout: 0, valueSats: 10_000n, height }];
      const expected = isNode
        ? [{ raw: Uint8Array.from(Buffer.from(hex, 'hex')), coins }]
        : [{ txid, height: null }, ...deposits.map((deposit) => ({ txid: deposit.txid, height }))];
      const found = await find();
      expect(found).toHaveLength(expected.length);
      expect(found).toEqual(expect.arrayContaining(expected));
      if (!isNode) expect(await source.waiting(watched, signal)).toEqual([txid]);
    });
  }

  // A real peer has no switches. The node's fees and failures are in core.test.ts.
  if (traits.isReal) return;

  if (lacks !== 'feeRates') {
    test('gives fees in sat/vB, or none', async () => {
      const feeRates = traits.hasOneFeeRate
        ? { slow: 1.1, normal: 1.1, fast: 1.1 }
        : { slow: 0.3, normal: 1.1, fast: 57 };
      server.set({ feeRates });
      expect(await source.feeRates(signal)).toEqual(feeRates);
      server.set({ feeRates: null });
      expect(await source.feeRates(signal)).toBeNull();
    });
  }

  test('fails rather than answer "nothing", and then recovers', async () => {
    const questions = [
      () => source.coins(watched, signal),
      () => source.blockHash(1, signal),
      () => source.transactionStatus(UNKNOWN_TXID, watched, signal),
      () => source.broadcast('00', signal),
    ];
    for (const [behaviour, fault] of [
      [{ throttle: true }, 'throttled'],
      [{ dead: true }, 'unreachable'],
    ]) {
      await source.tip(signal);
      server.set(behaviour);
      for (const ask of questions) await expect(ask()).rejects.toMatchObject({ name: 'SourceError', fault });
      server.reset();
    }
    expect(await source.coins(watched, signal)).toEqual({ coins: [], complete: true });
  });

  test('can be cancelled while the server hangs, and then recovers', async () => {
    await source.tip(signal);
    server.reset().set({ hang: true });
    const controller = new AbortController();
    const asking = source.coins(watched, controller.signal);
    await expect.poll(() => server.requests.length, { timeout: 30_000, interval: 5 }).toBeGreaterThan(0);
    controller.abort();
    await expect(asking).rejects.toMatchObject({ name: 'AbortError' });
    server.reset();
    expect(await source.coins(watched, signal)).toEqual({ coins: [], complete: true });
  });

  test('reports a lie as it was told, for the pool to judge', async () => {
    const { txid } = await chain.fund(watched.outputScript, 1_000_000);
    await chain.mine();
    const valuesWhen = async (behaviour) => {
      server.reset().set(behaviour);
      return (await source.coins(watched, signal)).coins.map(({ valueSats }) => valueSats);
    };
    expect(await valuesWhen({ understate: true })).toEqual([10_000n]);
    expect(await valuesWhen({ lagBlocks: 1 })).toEqual([]);
    expect(await valuesWhen({ hide: [txid], invent: [{ ...watched, sats: 777 }] })).toEqual([777n]);
    const fakeTip = { height: 900_000, medianTimePast: 4_000_000_000 };
    server.set({ fakeTip });
    expect(await source.tip(signal)).toEqual(fakeTip);
  });
}
