import { expect, test } from 'vitest';
import { PART, scriptOf, Story } from './testing/story';
import { feeOf, markSeen, paidTo, savedIdsOf, sightingOf } from './transactions';

test("a fee is known only when every coin is the wallet's", () => {
  const [own, mixed] = ['a z', 'a ?x'].map((spends) => new Story().draft('t', spends, PART));
  expect([feeOf(own), feeOf(mixed)]).toEqual([1_010n, undefined]);
  expect([savedIdsOf([mixed]), savedIdsOf([own, mixed])]).toEqual([['saved'], ['saved', 'other']]);
  expect(['ann', 'bob'].map((name) => paidTo(own, scriptOf(name)))).toEqual([200n, 0n]);
  expect(own).toMatchObject({ height: null, settled: false, steps: [], vsize: 154 });
});

test('a sighting moves on while it waits, and stays at the first news of its block', () => {
  const transaction = new Story().draft('t', 'a', PART);
  expect(sightingOf(transaction)).toBeUndefined();
  const sightings = [null, null, 7, 7, 8].map((height, now) => {
    markSeen(transaction, height, now);
    return Object.values(sightingOf(transaction)).join();
  });
  expect(sightings).toEqual(['false,0', 'false,1', 'true,2', 'true,2', 'true,4']);
  transaction.absence = 'dropped';
  expect(sightingOf(transaction)).toBeUndefined();
  markSeen(transaction, null, 9);
  expect(sightingOf(transaction)).toEqual({ isConfirmed: false, at: 9 });
});
