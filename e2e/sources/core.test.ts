/** The Core adapter against a real node that has no transaction index, as most have not. */
import { Transaction } from 'bitcoinjs-lib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startNode } from '../harness/node';
import {
  freshAddress,
  nodeTransport,
  paymentsTo,
  signal,
  sourceAt,
  spend,
  UNKNOWN_TXID,
} from './testing/support';

let node;
beforeAll(async () => void (node = await startNode({ txindex: false })));
afterAll(() => node.stop());

/** `intercept` may answer a call in the node's place. */
function watchedSource(intercept?) {
  const transport = nodeTransport();
  const methods = [];
  const http = async (request) => {
    const { method } = JSON.parse(request.body);
    methods.push(method);
    const reply = intercept?.(method);
    return reply ? { status: 200, headers: {}, body: JSON.stringify(reply) } : transport.http(request);
  };
  const scans = () => methods.filter((method) => method === 'scantxoutset').length;
  return { scans, source: sourceAt(node, node, { transport: { ...transport, http } }) };
}

test('fees are the node’s own estimate, or none', async () => {
  expect(await sourceAt(node, node).feeRates(signal)).toBeNull();
  const { source } = watchedSource(() => ({ result: { feerate: 0.00002345, blocks: 2 } }));
  expect(await source.feeRates(signal)).toEqual({ slow: 2.345, normal: 2.345, fast: 2.345 });
});

test('the cookie is read again after the node restarts', async () => {
  const source = sourceAt(node, node, { login: { cookieFile: node.cookieFile } });
  const tip = await source.tip(signal);
  await node.restart();
  expect(await source.tip(signal)).toEqual(tip);
});

test.each([
  [{ user: 'saver', password: 'wröng' }, 'refused the cookie or the password'],
  [{}, 'needs its cookie file'],
  [{ cookieFile: 'no-such-cookie' }, 'does not exist'],
  [{ cookieFile: 'package.json' }, 'is not a node’s cookie file'],
  [{ cookieFile: '.' }, 'is not a node’s cookie file'],
])('the login %o fails with its cause', async (login, cause) => {
  const error = await sourceAt(node, node, { login })
    .tip(signal)
    .catch((thrown) => thrown);
  expect(error).toMatchObject({ fault: 'unauthorised', message: expect.stringContaining(cause) });
  expect(error.message).not.toContain('wröng');
});

test('look-ups made together share one scan, which outlives a caller that gives up', async () => {
  const addresses = Array.from({ length: 20 }, () => freshAddress(node));
  await node.fundMany(addresses.map(({ outputScript }, index) => ({ outputScript, sats: 1000 + index })));
  await node.mine();
  const { source, scans } = watchedSource();
  const impatient = new AbortController();
  const cancelled = source.coins(addresses[0], impatient.signal);
  const listings = Promise.all(addresses.map((watched) => source.coins(watched, signal)));
  impatient.abort();
  await expect(cancelled).rejects.toMatchObject({ name: 'AbortError' });
  expect((await listings).map(({ coins }) => coins[0].valueSats)).toEqual(
    addresses.map((_, index) => BigInt(1000 + index)),
  );
  expect(scans()).toBe(1);
});

test('it waits for another program’s scan, and never takes an interrupted one for empty', async () => {
  const replies = [
    { error: { code: -8, message: 'Scan already in progress, use action "abort" or "status"' } },
    { result: { success: false, unspents: [] } },
  ];
  const { source, scans } = watchedSource((method) => method === 'scantxoutset' && replies.shift());
  await expect(source.coins(freshAddress(node), signal)).rejects.toThrow('interrupted');
  expect(scans()).toBe(2);
});

test('a node that is still catching up calls no vault empty', async () => {
  const result = { blocks: 10, headers: 900_000, mediantime: 1, initialblockdownload: true };
  const { source } = watchedSource((method) => method === 'getblockchaininfo' && { result });
  await expect(source.coins(freshAddress(node), signal)).rejects.toThrow('still catching up');
});

test('a confirmed funding transaction is found without an index', async () => {
  const watched = freshAddress(node);
  const [first] = await node.fundMany(paymentsTo(watched, 2));
  await node.send(spend(watched, first).hex);
  await node.mine(3);
  const { source, scans } = watchedSource();
  const status = { known: true, height: (await node.tip()).height - 2 };
  expect(await source.transactionStatus(first.txid, watched, signal)).toEqual(status);
  expect(await source.transactionStatus(first.txid, watched, signal)).toEqual(status);
  expect(scans()).toBe(1);
  expect(Transaction.fromBuffer(await source.rawTransaction(first.txid, signal)).getId()).toBe(first.txid);
  // gettxout is null for both of these.
  expect(await source.isSpent(first.txid, 0, signal)).toBe(true);
  expect(await source.isSpent(UNKNOWN_TXID, 0, signal)).toBeNull();
});

test('a second broadcast is accepted while it waits, and named as confirmed afterwards', async () => {
  const watched = freshAddress(node);
  const { hex } = spend(watched, await node.fund(watched.outputScript, 10_000));
  const source = sourceAt(node, node);
  await node.send(hex);
  expect(await source.broadcast(hex, signal)).toEqual({ outcome: 'accepted' });
  await node.mine();
  expect(await source.broadcast(hex, signal)).toMatchObject({ outcome: 'rejected', rpcCode: -27 });
});

test('a newer node is asked outright which transaction spends a coin', async () => {
  const watched = freshAddress(node);
  const deposit = await node.fund(watched.outputScript, 10_000);
  await node.mine();
  const { txid, hex } = spend(watched, deposit);
  await node.send(hex);
  const replies = {
    getmempoolinfo: { result: { bytes: 300_000_000 } },
    gettxspendingprevout: { result: [{ txid: deposit.txid, vout: 0, spendingtxid: txid }] },
  };
  const { source } = watchedSource((method) => replies[method]);
  const [{ raw }] = await source.mempoolSpends(watched, signal);
  expect(Buffer.from(raw).toString('hex')).toBe(hex);

  replies.gettxspendingprevout = { error: { code: -32601, message: 'Method not found' } };
  await expect(source.mempoolSpends(watched, signal)).rejects.toThrow('too large to search');
});
