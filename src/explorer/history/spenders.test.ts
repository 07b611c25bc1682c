import { expect, test, vi } from 'vitest';
import { dead, poolOver, settled, useFakeClock, VAULT, watchedOf } from '../testing/fake-chain';
import { sourceKnowing, spending } from '../testing/mempools';
import { findPendingSpends } from './pending-spends';
import { findSpenders } from './spenders';

useFakeClock();

const PAYEE = watchedOf(3);
const depositAt = (height: number) =>
  spending([{ txid: '11'.repeat(32), vout: height }], [[VAULT, 9000n]], height);
const [older, deposit] = [depositAt(800), depositAt(900)];
const coin = { txid: deposit.txid, vout: 0, from: VAULT };
const [slow, fast] = [8000n, 7000n].map((sats) => spending([coin], [[PAYEE, sats]]));
const knowing = (entries, changes = {}) => sourceKnowing(() => [older, deposit, ...entries], changes);
const spendersBy = async (sources, task = {}) =>
  (await settled(findSpenders(poolOver(sources), [coin], task))).map((each) => each.getId()).sort();

test('finds the rivals of every mempool, and fetches nothing older than the coin', async () => {
  const rawTransaction = vi.fn(knowing([]).rawTransaction);
  const sources = [knowing([], { rawTransaction }), knowing([]), knowing([slow]), knowing([fast]), dead()];
  expect(await spendersBy(sources)).toEqual([slow.txid, fast.txid].sort());
  expect(rawTransaction.mock.calls.map(([txid]) => txid)).not.toContain(older.txid);
});

test('finds a mined spender through what it paid, where there is no history', async () => {
  const node = knowing([{ ...fast, height: 901 }], { history: undefined, mempoolSpends: async () => [] });
  expect(await spendersBy([node])).toEqual([]);
  expect(await spendersBy([node], { leads: [PAYEE] })).toEqual([fast.txid]);
});

test('finds a waiting spender past the limit on histories', async () => {
  const source = knowing([slow], { history: async () => null, waiting: async () => [slow.txid] });
  expect(await spendersBy([source])).toEqual([slow.txid]);
  const [{ coins }] = await settled(findPendingSpends(poolOver([source]), [VAULT]));
  expect(coins).toEqual([
    { txid: deposit.txid, vout: 0, valueSats: 9000n, outputScript: VAULT.outputScript },
  ]);
});

test('does not ask for a kind of source that the user already has', async () => {
  const source = knowing([slow], { history: async () => null, waiting: async () => null });
  await expect(settled(findPendingSpends(poolOver([source]), [VAULT]))).rejects.toThrow(
    'more transactions than',
  );
});

test('gives up on a made-up transaction after a few parents that nobody has', async () => {
  const parents = Array.from({ length: 500 }, (_, at) => ({ txid: String(at).padStart(64, '1'), vout: 0 }));
  const forged = spending(parents, [[PAYEE, 1n]]);
  const rawTransaction = vi.fn(knowing([forged]).rawTransaction);
  const liar = knowing([], { history: async () => null, waiting: async () => [forged.txid], rawTransaction });
  expect(await settled(findPendingSpends(poolOver([liar]), [VAULT]))).toEqual([]);
  expect(rawTransaction.mock.calls.length).toBeLessThan(20);
});
