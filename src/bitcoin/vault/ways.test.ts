import { expect, test } from 'vitest';
import { signersOf } from './spend-path';
import { testKey } from '../testing/spends';
import { testPlan } from '../testing/vaults';
import { classicVault } from './vault';
import { pathsByWay, waysOf } from './ways';

/** "AB 100 5" is signed by the first two keys, after lock time 100 and a sequence of 5. */
function pathOf(text) {
  const [letters, locktime = 0, sequence = 0] = text.split(' ');
  const stack = [...letters].map((id) => ({ signatureOf: { id, position: 'ABCD'.indexOf(id) } }));
  return { text, stack, locktime: Number(locktime), sequence: Number(sequence) };
}

test.each([
  ['any one of two', ['A', 'B'], ['A|B']],
  ['any two of three', ['AB', 'CA', 'BC'], ['AB|CA|BC']],
  ['any three of four', ['ABC', 'ABD', 'ACD', 'BCD'], ['ABC|ABD|ACD|BCD']],
  ['two of the three pairs', ['AC', 'AB'], ['AB', 'AC']],
  ['one pair twice, which is not the third pair', ['BC', 'AB', 'BA'], ['AB', 'BA', 'BC']],
  ['pairs with no key in common', ['DC', 'BA'], ['BA', 'DC']],
  ['one key or two others', ['BC', 'A'], ['A', 'BC']],
  ['a pair that adds to one key', ['A', 'AB'], ['A', 'AB']],
  ['different lock times', ['A 200', 'B 100', 'C'], ['C', 'B 100', 'A 200']],
  ['different delays', ['A 0 9', 'B 0 3', 'C 500'], ['C 500', 'B 0 3', 'A 0 9']],
  ['a lock time and a delay with the same digits', ['A 1 11', 'B 11 1'], ['B 11 1', 'A 1 11']],
])('groups and orders %s', (_, paths, ways) => {
  const groups = pathsByWay({ paths: paths.map(pathOf) });
  expect(groups.map((group) => group.map(({ text }) => text).join('|'))).toEqual(ways);
});

const party = (name, held) => ({ name, held });

test('a classic vault has one way', () => {
  expect(waysOf(classicVault('btc', 1000, testKey()))).toEqual([
    { parties: [party('Owner', true)], threshold: 1, locktime: 1000 },
  ]);
});

test('an heir waits for the delay, and the owner for nothing', () => {
  const delay = { unit: 'seconds', value: 1024 };
  expect(waysOf(testPlan({ kind: 'inheritance', delay }, { held: [2] }))).toEqual([
    { parties: [party('Owner', false)], threshold: 1, locktime: 0 },
    { parties: [party('Heir', true)], threshold: 1, locktime: 0, delay },
  ]);
});

test('a shared plan is one way, with its keys in order', () => {
  const vault = testPlan({ kind: 'shared', locktime: 1000, threshold: 2 }, { parties: 3, held: [2] });
  const [address] = vault.addresses;
  const lastKeysFirst = [...address.paths].sort(
    (a, b) => signersOf(b)[0].position - signersOf(a)[0].position,
  );
  const parties = [party('Key 1', false), party('Key 2', true), party('Key 3', false)];
  for (const paths of [address.paths, lastKeysFirst]) {
    expect(waysOf({ ...vault, addresses: [{ ...address, paths }] })).toEqual([
      { parties, threshold: 2, locktime: 1000 },
    ]);
  }
});

test('a hash path is shown as a last way that is open now, to a stranger', () => {
  const ways = waysOf({ ...classicVault('btc', 1000, testKey()), hasHashPaths: true });
  expect(ways).toMatchObject([
    { locktime: 1000 },
    { parties: [party(expect.stringContaining('hidden value'), false)], threshold: 1, locktime: 0 },
  ]);
});
