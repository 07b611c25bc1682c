import { expect, test } from 'vitest';
import { afterLook, totalOf } from './arrivals';

const pending = (txid, sats = 1000n) => ({ txid, sats, isConfirmed: false });
const confirmed = (txid, sats = 1000n) => ({ txid, sats, isConfirmed: true });

function after(...looks) {
  const { old, fresh, gone } = looks.reduce(afterLook, undefined);
  return { old: totalOf(old), fresh: fresh.map(({ txid }) => txid), gone: gone.map(({ txid }) => txid) };
}

test('coins that were there already are no news, even if a look misses them', () => {
  const old = confirmed('old', 5n);
  expect(after([old, pending('a')], [], [old, confirmed('a')])).toEqual({ old: 5n, fresh: ['a'], gone: [] });
});

test('a deposit that confirms between two looks is news', () => {
  expect(after([], [confirmed('a')]).fresh).toEqual(['a']);
});

test('a sped-up deposit counts once, whether or not a look falls in the gap', () => {
  for (const gap of [[], [[]]])
    expect(after([pending('a')], ...gap, [pending('b', 980n)])).toMatchObject({ fresh: ['b'], gone: [] });
});

test('a dropped deposit stays gone until it returns, and no other passes for it', () => {
  const both = [pending('a'), pending('b')];
  expect(after(both, [pending('b')], [confirmed('b'), pending('c', 10n)]).gone).toEqual(['a']);
  expect(after(both, [], both).gone).toEqual([]);
  expect(after(both, [pending('c')]).gone).toEqual(['b']);
});

test('a deposit that was confirmed and then spent was not dropped', () => {
  expect(after([], [confirmed('a')], [])).toEqual({ old: 0n, fresh: [], gone: [] });
});
