import { afterAll, beforeAll, expect, test } from 'vitest';
import { startNode } from '../harness/node';
import { startEsplora } from '../harness/stand-ins';

const script = Buffer.from(`0014${'11'.repeat(20)}`, 'hex');
let node;
beforeAll(async () => void (node = await startNode()));
afterAll(() => node.stop());

test('a deposit confirms, is reorganised away, and is evicted alone', async () => {
  const { txid } = await node.fund(script, 50_000);
  const other = await node.fund(script, 60_000);
  expect(await node.confirmations(txid)).toBe(0);
  await node.mine(2);
  expect(await node.confirmations(txid)).toBe(2);
  await node.reorganise(2);
  expect(await node.confirmations(txid)).toBe(0);
  await node.evict(txid);
  expect(await node.confirmations(txid)).toBeNull();
  expect(await node.coins(script)).toEqual([other]);
});

test('the median time past is set to the second, past 2038 too, and a stand-in reports it', async () => {
  const esplora = await startEsplora(node);
  const get = (path) => fetch(esplora.url + path);
  for (const time of [2_000_000_000, 2_000_000_001, 4_291_747_200, 4_291_747_201]) {
    await node.setMedianTimePast(time);
    const hash = await (await get('/blocks/tip/hash')).text();
    expect(await (await get(`/block/${hash}`)).json()).toMatchObject({ mediantime: time });
  }
  await esplora.stop();
  await expect(node.setMedianTimePast(2_000_000_000)).rejects.toThrow('already');
});
