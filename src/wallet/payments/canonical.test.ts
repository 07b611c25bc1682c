import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canonicalise } from './canonical';
import { Graph } from './graph';

/** Each spends output 0 of the transactions that `coins` names by a letter. */
const spend = (txid, coins, { at = 1, isConfirmed = false, fee = undefined, isSeen = true } = {}) => ({
  txid,
  inputs: [...coins].map((txid) => ({ txid, vout: 0 })),
  sighting: isSeen ? { at, isConfirmed } : undefined,
  fee,
});
const choose = (graph) =>
  canonicalise(graph, { sightingOf: ({ sighting }) => sighting, feeOf: ({ fee }) => fee });
const unseen = { isSeen: false };

test.each([
  [
    'a block outranks a later sighting',
    [spend('p', 'a', { isConfirmed: true }), spend('q', 'a', { at: 9, fee: 9n })],
    'p',
  ],
  [
    'a later sighting outranks a fee',
    [spend('p', 'a', { fee: 9n }), spend('q', 'a', { at: 2, fee: 1n })],
    'q',
  ],
  [
    'of two seen together, the dearer wins',
    [spend('p', 'a', { fee: 2n }), spend('q', 'a', { fee: 3n })],
    'q',
  ],
  ['an unknown fee outbids nothing', [spend('p', 'a'), spend('q', 'a', { fee: 1n })], 'q'],
  [
    'a family bids together',
    [spend('p', 'a', { fee: 2n }), spend('c', 'p', { fee: 2n }), spend('q', 'a', { fee: 3n })],
    'cp',
  ],
  [
    'and loses together',
    [spend('p', 'a', { fee: 2n }), spend('c', 'p', { fee: 2n }), spend('q', 'a', { fee: 5n })],
    'q',
  ],
  [
    "a child's unknown fee may be any",
    [spend('p', 'a', { fee: 2n }), spend('c', 'p'), spend('q', 'a', { fee: 99n })],
    'cp',
  ],
  ['what nobody has seen does not count', [spend('p', 'a', unseen), spend('q', 'b')], 'q'],
  ['a child brings its parent', [spend('p', 'a', unseen), spend('c', 'p', { at: 2 }), spend('q', 'a')], 'cp'],
  ['a coin and its own change are not both spent', [spend('p', 'a', unseen), spend('c', 'pa')], ''],
  ['one lost coin is enough', [spend('p', 'ab'), spend('q', 'a', { at: 2 }), spend('r', 'b', unseen)], 'q'],
])('%s', (_, spends, expected) => {
  for (const all of [spends, spends.toReversed()])
    expect(
      [...choose(new Graph(all))]
        .map(({ txid }) => txid)
        .sort()
        .join(''),
    ).toBe(expected);
});

test('whatever was seen, the result spends no coin twice and lacks no parent', () => {
  const facts = fc.record({
    at: fc.nat(2),
    isConfirmed: fc.boolean(),
    isSeen: fc.boolean(),
    fee: fc.bigInt(0n, 5n),
  });
  const rows = fc.array(fc.tuple(fc.array(fc.nat(), { minLength: 1, maxLength: 2 }), facts), {
    maxLength: 7,
  });
  fc.assert(
    fc.property(rows, (rows) => {
      const letters = 'abpqrstuv';
      const spends = rows.map(([picks, known], at) =>
        spend(letters[at + 2], new Set(picks.map((pick) => letters[pick % (at + 2)])), known),
      );
      const graph = new Graph(spends);
      const chosen = choose(graph);
      for (const each of chosen) {
        expect(graph.rivalsOf(each).some((rival) => chosen.has(rival))).toBe(false);
        expect(graph.parentsOf(each).every((parent) => chosen.has(parent))).toBe(true);
      }
    }),
    { seed: 1 },
  );
});
