import { Transaction } from 'bitcoinjs-lib';
import { expect, test } from 'vitest';
import { dead, FakeChain, poolOver, settled, useFakeClock, VAULT } from '../../explorer/testing/fake-chain';
import { checkProgress } from './progress';

useFakeClock();

const inputs = [{ txid: '11'.repeat(32), vout: 0, from: VAULT }];
const [first, second] = ['aa', 'bb'].map((byte) => ({ txid: byte.repeat(32), inputs }));
const rival = new Transaction();
rival.addInput(new Uint8Array(32).fill(0x11), 0);
rival.addOutput(VAULT.outputScript, 1000n);

/** A source that knows these transactions, at these heights. */
const knowing = (heights) =>
  new FakeChain().source({
    transactionStatus: async (txid) =>
      txid in heights ? { known: true, height: heights[txid] } : { known: false },
    history: async () => Object.entries(heights).map(([txid, height]) => ({ txid, height })),
    rawTransaction: async (txid) => (txid === rival.getId() ? rival.toBuffer() : null),
  });
const waiting = { [first.txid]: null };
const confirmed = { [first.txid]: 900 };
const replaced = { [rival.getId()]: null };

test.each([
  ['both have it in a block', confirmed, confirmed, 'confirmed'],
  ['only one has it in a block', confirmed, waiting, 'waiting'],
  ['only one has heard of it', confirmed, {}, 'unknown'],
  ['neither knows it', {}, {}, 'missing'],
  ['both know a rival', replaced, replaced, 'replaced'],
  ['one alone tells of a rival', replaced, {}, 'missing'],
])('when %s', async (_, a, b, state) => {
  expect(await settled(checkProgress([first], poolOver([knowing(a), knowing(b)])))).toBe(state);
});

test('a payment is confirmed only when all its transactions are', async () => {
  const pool = poolOver([knowing({ ...confirmed, [second.txid]: null })]);
  expect(await settled(checkProgress([first, second], pool))).toBe('waiting');
});

test.each([
  ['a block', confirmed],
  ['a rival', replaced],
])('one operator’s word of %s settles nothing while the other is down', async (_, heights) => {
  expect(await settled(checkProgress([first], poolOver([knowing(heights), dead()])))).toBe('unknown');
});
