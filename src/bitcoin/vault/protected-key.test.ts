import { address as addresses, crypto } from 'bitcoinjs-lib';
import { expect, test } from 'vitest';
import { base58check } from '../addresses';
import { ExtendedKey } from '../keys/extended-key';
import { PrivateKey } from '../keys/keys';
import { simpleVault } from './kinds/simple';
import { buildLockScript } from '../locks/lock-script';
import { fitsVault, plainKeyOf } from './protected-key';
import { testKey } from '../testing/spends';
import { testMaster, testPlan, vaultFromDescriptor } from '../testing/vaults';
import { assembleVault, classicVault, withoutKeys } from './vault';

/** A BIP 38 text with the key's true salt. What is encrypted plays no part here, which saves running scrypt. */
function saltedWith({ publicKey, compressed }) {
  const address = addresses.toBase58Check(crypto.hash160(publicKey), 0);
  const salt = crypto.hash256(Buffer.from(address)).slice(0, 4);
  return base58check.encode(Uint8Array.of(1, 0x42, compressed ? 0xe0 : 0xc0, ...salt, ...new Uint8Array(32)));
}

const saltedFor = (n, compressed = true) => saltedWith(testKey(n, compressed));
const fits = (vault, n) =>
  [saltedFor(n), saltedFor(n, false), saltedFor(9)].map((text) => fitsVault(text, vault));

test('a key hash fits only the form of the key that was hashed, even while we hold the key', () => {
  expect(fits(classicVault('btc', 1000, testKey()), 1)).toEqual([true, false, false]);
});

test('a public key fits in both forms', () => {
  const { bytes: script } = buildLockScript(1000, testKey().publicKey, 'key');
  expect(fits(assembleVault({ network: 'btc', script }), 1)).toEqual([true, true, false]);
});

test('a Taproot key fits whether its y is even or odd', () => {
  expect([1, 2].map((n) => testKey(n).publicKey[0])).toEqual([3, 2]);
  for (const n of [1, 2])
    expect(fits(simpleVault('taproot', 'btc', 1000, testKey(n)), n)).toEqual([true, true, false]);
});

test('a key of either branch of a descriptor fits', () => {
  const vault = vaultFromDescriptor(`wsh(pk(${testMaster(1).neutered().toBase58()}/<0;1>))`);
  const key = PrivateKey.fromSecret(testMaster(1).derive(1).privateKey);
  expect(fitsVault(saltedWith(key), vault)).toBe(true);
});

test('any party to a plan fits, and its plain key is found only if it is held', () => {
  const vault = testPlan({ kind: 'guardian', locktime: 1000 });
  expect(fits(vault, 2)).toEqual([true, true, false]);
  const mixed = { ...vault, otherKeys: [ExtendedKey.fromXprv(testMaster(1).toBase58()), ...vault.otherKeys] };
  for (const text of [saltedFor(2), saltedFor(2, false)])
    expect(plainKeyOf(text, mixed).publicKey).toEqual(testKey(2).publicKey);
  expect(plainKeyOf(saltedFor(9), mixed)).toBeUndefined();
  expect(plainKeyOf(saltedFor(2), withoutKeys(vault))).toBeUndefined();
});
