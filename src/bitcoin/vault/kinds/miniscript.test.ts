import { hex } from '@scure/base';
import { expect, test } from 'vitest';
import { miniscriptPaths } from './miniscript';

/** The keys sort as @1, @2, @0. */
const KEY_BYTES = [0x30, 0x10, 0x20];

/** Each path as its stack from the bottom up, and its locks. */
function pathsOf(miniscript, isTapscript = false) {
  const signers = new Map(
    miniscript.match(/@\d+/g).map((id, index) => [id, { id, publicKey: Uint8Array.of(KEY_BYTES[index]) }]),
  );
  const spell = (item) =>
    item.signatureOf
      ? `sig${item.signatureOf.id}`
      : item.publicKeyOf
        ? `key${item.publicKeyOf.id}`
        : `<${hex.encode(item)}>`;
  return miniscriptPaths(miniscript, signers, isTapscript)
    .map(({ stack, locktime, sequence }) => `${stack.map(spell).join(' ')}; ${locktime}; ${sequence}`)
    .sort();
}

// The stacks follow BIP 379's table of satisfactions.
test.each([
  ['pk(@0)', ['sig@0; 0; 0']],
  ['pk(@12)', ['sig@12; 0; 0']],
  ['pkh(@0)', ['sig@0 key@0; 0; 0']],
  ['and_v(v:pk(@0),and_v(v:after(900),older(9)))', ['sig@0; 900; 9']],
  ['or_i(pk(@0),and_v(v:pk(@1),older(9)))', ['sig@0 <01>; 0; 0', 'sig@1 <>; 0; 9']],
  ['or_d(pkh(@0),pk(@1))', ['sig@0 key@0; 0; 0', 'sig@1 <> key@0; 0; 0']],
  [`or_i(pk(@0),and_v(v:pk(@1),sha256(${'11'.repeat(32)})))`, ['sig@0 <01>; 0; 0']],
  ['multi(3,@0,@1,@2)', ['<> sig@0 sig@1 sig@2; 0; 0']],
  ['sortedmulti(3,@0,@1,@2)', ['<> sig@1 sig@2 sig@0; 0; 0']],
  ['sortedmulti(2,@0,@1,@2)', ['<> sig@1 sig@0; 0; 0', '<> sig@1 sig@2; 0; 0', '<> sig@2 sig@0; 0; 0']],
])('%s is spent by %j', (miniscript, paths) => expect(pathsOf(miniscript)).toEqual(paths));

test.each([
  ['multi_a(1,@0,@1)', ['<> sig@0; 0; 0', 'sig@1 <>; 0; 0']],
  ['sortedmulti_a(3,@0,@1,@2)', ['sig@0 sig@2 sig@1; 0; 0']],
])('the leaf %s is spent by %j', (miniscript, paths) => expect(pathsOf(miniscript, true)).toEqual(paths));

test('a threshold may have two digits', () => {
  const names = Array.from({ length: 10 }, (_, index) => `@${index}`);
  expect(pathsOf(`sortedmulti(10,${names})`).map((path) => path.match(/sig/g).length)).toEqual([10]);
});

test('what was solved as a leaf is not taken for a P2WSH script', () => {
  expect(pathsOf('multi_a(2,@0,@1)', true)).toHaveLength(1);
  expect(() => pathsOf('multi_a(2,@0,@1)', false)).toThrow();
});

test('a script that needs no signature is refused', () => {
  expect(() => pathsOf('or_d(pk(@0),after(5))')).toThrow('not sane miniscript');
});

test('a script with over 1,000 ways to spend is refused', () => {
  const pairs = Array.from({ length: 10 }, (_, index) => `multi(1,@${2 * index},@${2 * index + 1})`);
  expect(() => pathsOf(pairs.reduce((rest, pair) => `and_v(v:${pair},${rest})`))).toThrow('over 1,000 ways');
});
