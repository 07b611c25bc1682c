import { hex } from '@scure/base';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { refusal } from '../../common/testing/refusal';
import { ExtendedKey } from '../keys/extended-key';
import { PrivateKey } from '../keys/keys';
import { buildLockScript } from '../locks/lock-script';
import { signersOf } from './spend-path';
import { testKey } from '../testing/spends';
import {
  publicHex,
  testArk,
  testLightning,
  testMaster,
  testPlan,
  vaultFromDescriptor,
} from '../testing/vaults';
import { assembleVault, classicVault, heldKey, openVault, secretsOf, withKey, withoutKeys } from './vault';

const publicKeysOf = (vault) => secretsOf(vault).map(({ publicKey }) => hex.encode(publicKey));

const { bytes: script } = buildLockScript(1000, testKey().publicKey);
const types = (parts) =>
  assembleVault({ script, network: 'btc', ...parts }).addresses.map(({ type }) => type);

test('a bare script has both addresses only where both can be spent', () => {
  expect(types({})).toEqual(['p2sh', 'p2wsh']);
  expect(types({ addressType: 'p2wsh' })).toEqual(['p2wsh']);
  expect(types({ network: 'bch' })).toEqual(['p2sh']);
  expect(types({ script: buildLockScript(1000, testKey(1, false).publicKey, 'key').bytes })).toEqual([
    'p2sh',
  ]);
  expect(refusal(() => types({ network: 'bch', addressType: 'p2wsh' })).code).toBe('WRONG_NETWORK');
});

test('the key is tried in both forms, and another key is refused', () => {
  expect(assembleVault({ network: 'btc', script, key: testKey(1, false) }).key.compressed).toBe(true);
  expect(refusal(() => assembleVault({ network: 'btc', script, key: testKey(2) })).code).toBe('KEY_MISMATCH');
});

test('logging a vault shows no secret', () => {
  const vault = classicVault('btc', 1000, testKey(0xab));
  expect(inspect(vault.key, { showHidden: true, depth: null })).not.toMatch(/171|abab/);
  expect(JSON.stringify(vault.key)).toBe('{}');
});

test('a classic vault has one address, whether it is held or watched', () => {
  const [held, watched] = [testKey(), testKey().publicKey].map((owner) => classicVault('btc', 1000, owner));
  expect([publicKeysOf(held), publicKeysOf(watched)]).toEqual([[publicHex(1)], []]);
  for (const vault of [held, watched]) {
    expect(vault).toMatchObject({
      kind: 'classic',
      network: 'btc',
      recipe: { type: 'script', script, addressType: 'p2sh' },
      addresses: [{ type: 'p2sh', address: held.addresses[0].address }],
      script: { bytes: script, locktime: 1000 },
    });
  }
});

describe('the headline', () => {
  const [A, B, C] = [1, 2, 3].map((n) => publicHex(n).slice(2));
  const leaf = (key, locktime) => `and_v(v:pk(${key}),after(${locktime}))`;

  test.each([[`{${leaf(B, 5)},${leaf(C, 9)}}`], [`{${leaf(C, 9)},${leaf(B, 5)}}`]])(
    'is the earliest lock of any path, with its script',
    (tree) => {
      const { bytes, locktime } = vaultFromDescriptor(`tr(${A},${tree})`).script;
      expect([hex.encode(bytes), locktime]).toEqual([`20${B}ad55b1`, 5]);
    },
  );

  test('without a lock is the first script, or else the output', () => {
    expect(vaultFromDescriptor(`tr(${A},pk(${B}))`).script).toEqual({
      bytes: hex.decode(`20${B}ac`),
      locktime: 0,
    });
    const keyOnly = vaultFromDescriptor(`tr(${A})`);
    expect(keyOnly.script).toEqual({ bytes: keyOnly.addresses[0].outputScript, locktime: 0 });
  });
});

test('Ark and Lightning outputs open with their key', () => {
  const vaults = [testArk({ unit: 'blocks', value: 144 }), testLightning(144)];
  expect(vaults.map((vault) => [vault.kind, ...publicKeysOf(vault)])).toEqual([
    ['ark', publicHex(1)],
    ['lightning', publicHex(1)],
  ]);
});

test('keys are added once each, and can all be taken away', () => {
  const one = testPlan({ kind: 'take-back', locktime: 5, takeBackLocktime: 9 }, { held: [2] });
  const both = withKey(withKey(one, testKey(1)), testKey(2, false));
  expect(publicKeysOf(both)).toEqual([publicHex(2), publicHex(1)]);
  expect(withoutKeys(both)).toMatchObject({ recipe: one.recipe, key: undefined, otherKeys: [] });
  expect(secretsOf(withoutKeys(both))).toEqual([]);
});

test('an extended key signs with the child that the descriptor names', () => {
  const [first, second, stranger] = [1, 2, 3].map((n) => ExtendedKey.fromXprv(testMaster(n).toBase58()));
  const watched = vaultFromDescriptor(`wsh(multi(3,${first.xpub}/0/7,${second.xpub}/1,${publicHex(3)}))`);
  const vault = openVault(watched.network, watched.recipe, [first, second, testKey(3), first]);
  expect([vault.key.publicKey, vault.otherKeys.map(({ xpub }) => xpub)]).toEqual([
    testKey(3).publicKey,
    [first.xpub, second.xpub],
  ]);
  const signers = signersOf(vault.addresses[0].paths[0]);
  expect(signers.map((signer) => heldKey(vault, signer, 'p2wsh').publicKey)).toEqual([
    testMaster(1).derivePath('0/7').publicKey,
    testMaster(2).derivePath('1').publicKey,
    testKey(3).publicKey,
  ]);
  expect(secretsOf(withKey(watched, first)).map(({ xpub }) => xpub)).toEqual([first.xpub]);
  expect(heldKey(watched, signers[0], 'p2wsh')).toBeUndefined();
  expect(refusal(() => withKey(watched, stranger)).code).toBe('KEY_MISMATCH');
  expect(refusal(() => withKey(classicVault('btc', 1000, testKey().publicKey), first)).code).toBe(
    'KEY_MISMATCH',
  );
});

test('a key that signs for only one branch of a descriptor is taken', () => {
  const watched = vaultFromDescriptor(`wsh(pk(${testMaster(1).neutered().toBase58()}/<0;1>))`);
  const key = PrivateKey.fromSecret(testMaster(1).derive(1).privateKey);
  expect(withKey(watched, key).key).toBe(key);
});
