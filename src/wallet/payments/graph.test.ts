import { expect, test } from 'vitest';
import { Graph } from './graph';

const spend = (txid, ...coins) => ({
  txid,
  inputs: coins.map(([txid, vout]) => ({ txid, vout: Number(vout) })),
});
const [p, q, r, s, t] = [
  spend('p', 'a0', 'b0'),
  spend('q', 'a0', 'b0'),
  spend('r', 'q0'),
  spend('s', 'r1', 'q1'),
  spend('t', 'a1'),
];
const graph = new Graph([p, q, r, s, t]);

test('rivals share a coin, and each is named once', () => {
  expect([p, t, spend('new', 'b0')].map((each) => graph.rivalsOf(each))).toEqual([[q], [], [p, q]]);
  expect(graph.spendersOf({ txid: 'c', vout: 0 })).toEqual([]);
});

test('families are walked in both directions', () => {
  expect([graph.parentsOf(s), graph.parentsOf(p)]).toEqual([[r, q], []]);
  expect(graph.withAncestors([r])).toEqual([r, q]);
  expect(graph.withAncestors([s], (each) => each !== q)).toEqual([s, r]);
  expect(graph.withDescendants([q])).toEqual([q, r, s]);
});

test('a transaction displaces its rivals and their descendants', () => {
  expect([graph.displacedBy(p), graph.displacedBy(q)]).toEqual([[q, r, s], [p]]);
});
