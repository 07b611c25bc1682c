import { expect, test } from 'vitest';
import { SourceError } from '../source';
import { delayed, FakeChain, poolOver, settled, useFakeClock, VAULT } from '../testing/fake-chain';
import { summarise } from './summaries';
import { listHistory } from './transactions';

useFakeClock();

const chain = new FakeChain();
const refuse = () => Promise.reject(new SourceError('unreachable', 'It refused the connection.'));

const many = Array.from({ length: 1200 }, (_, index) => ({ ...VAULT, address: String(index) }));
const counting = (sizes, isOwnNode = false) =>
  chain.source({
    isOwnNode,
    takesBatches: true,
    async summaries(watched) {
      sizes.push(watched.length);
      return watched.map(({ address }) => ({ transactionCount: Number(address) }));
    },
  });

test('a node takes a round whole, and no server sees it', async () => {
  const [node, server] = [[], []];
  await settled(summarise(poolOver([counting(server), counting(node, true)]), many));
  expect([node, server]).toEqual([[1200], []]);
});

test('when the node fails, its round is split for the servers', async () => {
  const sizes = [];
  const node = chain.source({ isOwnNode: true, takesBatches: true, summaries: refuse });
  const { byAddress, warnings } = await settled(summarise(poolOver([node, counting(sizes)]), many));
  expect(sizes).toEqual([500, 500, 200]);
  expect(byAddress).toEqual(many.map((_, index) => [{ transactionCount: index }]));
  expect(warnings).toHaveLength(1);
});

const entry = { txid: 'aa'.repeat(32), height: 900 };
const lists = chain.source({ history: async () => [entry] });
const cannot = chain.source({ history: async () => null });
const fails = chain.source({ history: refuse });

test.each([
  ['a third stands in for one that cannot list', [cannot, lists, lists], true],
  ['a third is asked when two cannot', [cannot, cannot, lists], false],
  ['a slow list is waited for', [cannot, delayed(10_000, lists)], false],
  ['one list of two is not agreed', [fails, lists], false],
  ['the only keeper is believed', [chain.source(), lists], true],
])('histories: %s', async (_, sources, isAgreed) => {
  expect(await settled(listHistory(poolOver(sources), VAULT))).toEqual([{ ...entry, isAgreed }]);
});

test('a history that nobody can list is null', async () => {
  expect(await settled(listHistory(poolOver([cannot, cannot, fails]), VAULT))).toBeNull();
});
