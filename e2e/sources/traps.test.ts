/** Each test shows that a server sets a trap, and then that the adapter does not fall into it. */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startNode } from '../harness/node';
import {
  BchChain,
  DEFAULT_FEE_RATES,
  startBchn,
  startBitcore,
  startElectrum,
  startEsplora,
  startHaskoin,
} from '../harness/stand-ins';
import { reversedHex, scriptHashOf } from '../harness/stand-ins/chain';
import {
  freshAddress,
  fundSeparately,
  nodeTransport,
  outpoints,
  paymentsTo,
  signal,
  sourceAt,
  spend,
  started,
  UNKNOWN_TXID,
} from './testing/support';

let node;
beforeAll(async () => void (node = await startNode()));
afterAll(() => node.stop());

const get = async (server, path) => (await fetch(server.url + path)).json();

async function setUp(start, chain, options?) {
  const server = await started(start(chain, options));
  return { server, source: sourceAt(server, chain), watched: freshAddress(chain) };
}

describe('Esplora', () => {
  test('calls an unknown transaction unconfirmed, and its outputs unspent', async () => {
    const { server, source, watched } = await setUp(startEsplora, node);
    expect(await get(server, `/tx/${UNKNOWN_TXID}/status`)).toEqual({ confirmed: false });
    expect(await get(server, `/tx/${UNKNOWN_TXID}/outspend/0`)).toEqual({ spent: false });
    expect(await source.transactionStatus(UNKNOWN_TXID, watched, signal)).toEqual({ known: false });
    expect(await source.isSpent(UNKNOWN_TXID, 0, signal)).toBeNull();
  });

  test('lists nothing for a script hash in Electrum’s byte order', async () => {
    const { server, source, watched } = await setUp(startEsplora, node);
    await node.fund(watched.outputScript, 10_000);
    const reversed = reversedHex(Buffer.from(scriptHashOf(watched.outputScript), 'hex'));
    expect(await get(server, `/scripthash/${reversed}/utxo`)).toEqual([]);
    expect((await source.coins(watched, signal)).coins).toHaveLength(1);
  });

  test('at mempool, sends fee estimates with status 203', async () => {
    const { server, source } = await setUp(startEsplora, node, { flavour: 'mempool' });
    expect((await fetch(`${server.url}/fee-estimates`)).status).toBe(203);
    expect(await source.feeRates(signal)).toEqual(DEFAULT_FEE_RATES);
  });

  test.each([
    ['blockstream', 50, false],
    ['mempool', 55, true],
    ['mempool-backend', 55, true],
  ])('past its cap, %s gives %i of 55 unconfirmed deposits', async (flavour, count, complete) => {
    const { source, watched } = await setUp(startEsplora, node, { flavour, utxoCap: 5 });
    await fundSeparately(node, watched, 55);
    const listing = await source.coins(watched, signal);
    expect([listing.coins.length, listing.complete]).toEqual([count, complete]);
  });

  test('throttles a long history, which is carried on rather than begun again', async () => {
    const chain = new BchChain();
    const { server, watched } = await setUp(startEsplora, chain, { utxoCap: 5 });
    const deposits = await fundSeparately(chain, watched, 55);
    const transport = nodeTransport();
    const http = (request) => {
      server.set({ throttle: server.requests.length >= 6, retryAfterSeconds: 7 });
      return transport.http(request);
    };
    const source = sourceAt(server, chain, { transport: { ...transport, http } });
    await expect(source.coins(watched, signal)).rejects.toMatchObject({
      fault: 'throttled',
      retryAfterMs: 7000,
    });
    server.reset();
    const { coins, complete } = await source.coins(watched, signal);
    expect([outpoints(coins), complete]).toEqual([outpoints(deposits), true]);
  });
});

describe('Haskoin', () => {
  test('answers an invalid transaction with its txid', async () => {
    const { server, source, watched } = await setUp(startHaskoin, node);
    const { txid, hex } = spend(watched, { txid: UNKNOWN_TXID, vout: 0, sats: 10_000n });
    expect(await (await fetch(`${server.url}/transactions`, { method: 'POST', body: hex })).json()).toEqual({
      txid,
    });
    expect(await source.broadcast(hex, signal)).toEqual({ outcome: 'relayed' });
  });

  test('cuts a list at 100, whatever was asked for', async () => {
    const { server, source, watched } = await setUp(startHaskoin, node, { maxLimit: 100 });
    const deposits = await node.fundMany(paymentsTo(watched, 201));
    expect(await get(server, `/address/${watched.address}/unspent`)).toHaveLength(100);
    const { coins, complete } = await source.coins(watched, signal);
    expect([outpoints(coins), complete]).toEqual([outpoints(deposits), true]);
  });

  test('still serves a transaction that was replaced', async () => {
    const { server, source, watched } = await setUp(startHaskoin, node);
    const deposit = await node.fund(watched.outputScript, 10_000);
    const txid = await node.send(spend(watched, deposit).hex);
    expect(await source.transactionStatus(txid, watched, signal)).toMatchObject({ known: true });
    await node.send(spend(watched, deposit, { feeSats: 2000n }).hex);
    expect(await get(server, `/transaction/${txid}`)).toMatchObject({ deleted: true });
    expect(await source.transactionStatus(txid, watched, signal)).toEqual({ known: false });
  });
});

describe('Bitcore', () => {
  test('cuts a list at 10, and calls a coin unspent that the mempool spends', async () => {
    const { server, source, watched } = await setUp(startBitcore, node);
    const [spent, ...rest] = await node.fundMany(paymentsTo(watched, 12));
    await node.send(spend(watched, spent).hex);
    const listed = await get(server, `/address/${watched.address}?unspent=true`);
    expect([listed.length, listed[0].spentHeight]).toEqual([10, -1]);
    expect(outpoints((await source.coins(watched, signal)).coins)).toEqual(outpoints(rest));
  });

  test('lists nothing for a CashAddr with its prefix', async () => {
    const chain = new BchChain();
    const { server, source, watched } = await setUp(startBitcore, chain);
    await chain.fund(watched.outputScript, 10_000);
    expect(await get(server, `/address/${watched.address}`)).toEqual([]);
    expect((await source.coins(watched, signal)).coins).toHaveLength(1);
  });
});

test.each([
  ['Fulcrum 1.4', startElectrum, { protocol: '1.4' }, [undefined, true]],
  ['Fulcrum 1.6', startElectrum, {}, [undefined, true]],
  ['BCHN', startBchn, {}, [undefined, true]],
  ['BCH Explorer past its cap', startEsplora, { utxoCap: 1 }, [undefined, true]],
  // For these two, only the funding transaction tells.
  ['BCH Explorer', startEsplora, {}, [undefined, undefined]],
  ['Bitcore', startBitcore, {}, [undefined, undefined]],
  ['Haskoin', startHaskoin, {}, [undefined]],
])('a CashToken at %s is marked if the API marks it', async (_, start, options, marks) => {
  const chain = new BchChain();
  const { source, watched } = await setUp(start, chain, options);
  const { outputScript } = watched;
  await chain.fundMany([
    { outputScript, sats: 10_000 },
    { outputScript, sats: 1000, token: true },
  ]);
  const listedMarks = async () => (await source.coins(watched, signal)).coins.map(({ hasToken }) => hasToken);
  expect(await listedMarks()).toEqual(marks);
  await chain.mine();
  expect(await listedMarks()).toEqual(marks);
});

test('an address past the history limit is not empty, though Fulcrum shows it so', async () => {
  const { source, watched } = await setUp(startElectrum, node, { flavour: 'fulcrum', maxHistory: 2 });
  await fundSeparately(node, watched, 3);
  expect(await source.coins(watched, signal)).toEqual({ coins: [], complete: false });

  const electrumx = await setUp(startElectrum, node, { flavour: 'electrumx', maxHistory: 2 });
  await expect(electrumx.source.coins(watched, signal)).rejects.toMatchObject({
    text: expect.stringContaining('history too large'),
    message: expect.stringMatching(/^It answered with error -?\d+\.$/),
  });
  expect(await source.history(watched, signal)).toBeNull();
  expect(await electrumx.source.history(watched, signal)).toBeNull();
});

test('a history of over 1,000 transactions is not given at all', async () => {
  const chain = new BchChain();
  const watched = freshAddress(chain);
  await fundSeparately(chain, watched, 1001);
  for (const start of [startEsplora, startHaskoin, startElectrum]) {
    expect(await (await setUp(start, chain)).source.history(watched, signal)).toBeNull();
  }
});

test('the BCH chain refuses what a node would', async () => {
  const chain = new BchChain({ medianTimePast: 2_000_000_000 });
  const watched = freshAddress(chain);
  const deposit = await chain.fund(watched.outputScript, 10_000);
  const reason = async (options) => (await chain.testAccept(spend(watched, deposit, options).hex)).reason;
  const { height } = await chain.tip();
  expect(await reason({ locktime: height })).toBeUndefined();
  expect(await reason({ locktime: height + 1 })).toContain('nonfinal');
  expect(await reason({ locktime: 1_999_999_999 })).toBeUndefined();
  expect(await reason({ locktime: 2_000_000_000 })).toContain('nonfinal');
  expect(await reason({ script: freshAddress(chain).script })).toContain('script-verify');
  expect(await reason({ feeSats: 10n })).toContain('min relay fee');
  expect(await reason({ feeSats: 9500n })).toContain('dust');
  await chain.send(spend(watched, deposit).hex);
  expect(await reason({ feeSats: 600n })).toContain('txn-mempool-conflict');
  await chain.mine();
  expect(await reason({ feeSats: 600n })).toBe('Missing inputs');
});
