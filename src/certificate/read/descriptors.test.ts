import { expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import { publicHex } from '../../bitcoin/testing/vaults';
import { claimedBy, cluesFrom, inFours } from '../testing/samples';
import { cleanDescriptor, findDescriptors, findSegwitScripts, numberPushedBy } from './descriptors';

const key = publicHex(1);
const locked = (lock, owner = key) => `wsh(and_v(v:pk(${owner}),after(${lock})))`;
const bodiesIn = (recogniser, text) =>
  cluesFrom(recogniser, 'descriptor', text).map(({ recipe }) => recipe.descriptor.split('#')[0]);

test.each([
  ['wsh(\n> pk(\u200b a))', 'wsh(pk(a))'],
  ['[a/48’/1‘/2′]', "[a/48'/1'/2']"],
  ['a/<0;\n> 1>/*,b/<10;11>', 'a/<0;1>/*,b/<10;11>'],
  ['a\\/\\u003C0;1\\u003E\\/*', 'a/<0;1>/*'],
  ['ｗｓｈ（', 'wsh('],
])('%j is cleaned to %s', (text, clean) => expect(cleanDescriptor(text)).toBe(clean));

test.each([locked(5), `sh(${locked(5)})`, `tr(${key})`, `tr(${key},pk(${publicHex(2)}))`])(
  '%s ends with its brackets or its checksum',
  (body) => {
    const [{ recipe, hasChecksum }] = cluesFrom(findDescriptors, 'descriptor', body);
    expect([recipe.type, hasChecksum]).toEqual(['descriptor', false]);
    expect(cluesFrom(findDescriptors, 'descriptor', recipe.descriptor)).toMatchObject([
      { recipe, hasChecksum: true },
    ]);
    for (const text of [body, inFours(recipe.descriptor)])
      expect(claimedBy(findDescriptors, `(Use ${text} today) #1`)).toEqual([text]);
  },
);

test('a secret in a descriptor comes out of it, and tells its network', () => {
  const text = locked(5, testKey().revealWif('btc-signet'));
  const [{ secrets, isTest }] = cluesFrom(findDescriptors, 'descriptor', text);
  expect([secrets[0].publicKey, isTest]).toEqual([testKey().publicKey, true]);
  expect(bodiesIn(findDescriptors, text)).toEqual([locked(5)]);
});

test.each(['substr(position)', 'tr(x)', 'wsh(a b)'])('%s is prose', (text) => {
  expect(claimedBy(findDescriptors, text)).toEqual([]);
});

test('damage and crowds are refused', () => {
  expect(() => claimedBy(findDescriptors, locked(5).slice(0, -1))).toThrow(/a key or a bracket/);
  expect(() => claimedBy(findDescriptors, `${locked(5)}#abc`)).toThrow(/checksum/);
  expect(() => claimedBy(findDescriptors, locked('5'.repeat(10_000)))).toThrow(/a key or a bracket/);
  expect(claimedBy(findDescriptors, locked(5).repeat(20))).toHaveLength(20);
  expect(() => claimedBy(findDescriptors, locked(5).repeat(21))).toThrow(/too much/);
});

test.each([
  ['51', 1],
  ['60', 16],
  ['0111', 17],
  ['028000', 128],
  ['0350f80c', 850_000],
  ['04000cbd72', 1_924_992_000],
])('a miniscript lock pushed as %s is a segwit vault until %d', (push, lock) => {
  for (const script of [
    `21${key}ad${push}b1`,
    `0x${`21${key}ad${push}b1`.toUpperCase()}`,
    `${key} OP_CHECKSIGVERIFY ${lock} OP_CHECKLOCKTIMEVERIFY`,
    `<${key}> checksigverify <${lock}> cltv`,
  ])
    expect(bodiesIn(findSegwitScripts, `Script: ${script} Key`)).toEqual([locked(lock)]);
  expect(cluesFrom(findSegwitScripts, 'descriptor', `21${key}ad${push}b1`)).toMatchObject([
    { recipe: { type: 'descriptor' }, secrets: [] },
  ]);
});

test.each([
  `ac64 21${key}ad51b1`,
  `AB21${key}ad51b1`,
  `21${key}ad51b168`,
  `OP_IF ${key} CHECKSIGVERIFY 5 CLTV`,
  `${key} CHECKSIGVERIFY 5 CLTV OP_ENDIF`,
  `${key} CHECKSIGVERIFY 5 CLTV DROP`,
  `ab${key} CHECKSIGVERIFY 5 CLTV`,
])('%s is part of a larger script', (text) => expect(claimedBy(findSegwitScripts, text)).toEqual([]));

test.each(['00', '0105', '021100', '0191', '4f', '02ff', ''])('the push %j is no lock', (push) => {
  expect(numberPushedBy(push)).toBeUndefined();
});

test('a lock that is not in its shortest form is damage', () => {
  expect(cluesFrom(findSegwitScripts, 'damage', `21${key}ad0105b1`)).toEqual(['script']);
});
