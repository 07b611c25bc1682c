import { expect, test } from 'vitest';
import { BchChain, startElectrum } from '../harness/stand-ins';
import { freshAddress, fundSeparately, paymentsTo, signal, sourceAt, started } from './testing/support';

async function setUp(options?) {
  const chain = new BchChain();
  const server = await started(startElectrum(chain, options));
  return { chain, server, source: sourceAt(server, chain), watched: freshAddress(chain) };
}

test('1,000 calls made together go in batches, on one connection, within Fulcrum’s limit', async () => {
  const { chain, server, source, watched } = await setUp();
  const deposits = await fundSeparately(chain, watched, 1000);
  server.set({ delayMs: 5 });
  const raws = await Promise.all(deposits.map(({ txid }) => source.rawTransaction(txid, signal)));
  const { transactions } = await chain.index();
  expect(raws.map((raw) => Buffer.from(raw).toString('hex'))).toEqual(
    deposits.map(({ txid }) => transactions.get(txid).hex),
  );
  expect(Math.max(...server.batchSizes)).toBe(20);
  expect(server.batchSizes.length).toBeLessThan(150);
  expect(server.connections).toBe(1);
});

test('equal calls made together are sent once', async () => {
  const { chain, server, source, watched } = await setUp();
  const deposits = await fundSeparately(chain, watched, 5);
  await Promise.all(deposits.map(({ txid }) => source.transactionStatus(txid, watched, signal)));
  expect(server.requests).toEqual(['server.version', 'server.features', 'blockchain.scripthash.get_history']);
});

test('calls that overflow ElectrumX’s reply together are repeated one by one', async () => {
  const { chain, source, watched } = await setUp({ flavour: 'electrumx', maxReplyBytes: 10_000 });
  const fund = async (count) => (await chain.fundMany(paymentsTo(watched, count)))[0].txid;
  const txids = [await fund(100), await fund(100), await fund(100), await fund(200)];
  const results = await Promise.allSettled(txids.map((txid) => source.rawTransaction(txid, signal)));
  expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'fulfilled', 'fulfilled', 'rejected']);
});

test('it connects on first use, and again when the server has dropped it', async () => {
  const { server, source } = await setUp({ flavour: 'electrumx' });
  expect(server.connections).toBe(0);
  const tip = await source.tip(signal);
  server.dropConnections();
  expect(await source.tip(signal)).toEqual(tip);
  expect(server.connections).toBe(2);
});

test('closing fails the calls under way, and does not reconnect', async () => {
  const { server, source } = await setUp();
  await source.tip(signal);
  server.reset().set({ hang: true });
  const asking = source.tip(signal);
  await expect.poll(() => server.requests, { timeout: 30_000 }).toHaveLength(1);
  source.close();
  await expect(asking).rejects.toMatchObject({ fault: 'unreachable' });
  expect(server.connections).toBe(1);
});

test('a server older than protocol 1.4 is refused', async () => {
  const { source } = await setUp({ protocol: '1.2' });
  await expect(source.tip(signal)).rejects.toMatchObject({ fault: 'bad-reply' });
});
