import * as scure from '@scure/btc-signer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { refusal } from '../../../common/testing/refusal';
import { proveSpendable } from '../../verify/check';
import { testKey } from '../../testing/spends';
import { withoutKeys } from '../vault';
import { simpleVault, typicalVsize } from './simple';
import { inWords } from './testing/ways';

const LOCK = 1_930_089_600;

test('segwit and taproot have the addresses that @scure/btc-signer gives their scripts', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 2 ** 31 - 1 }), fc.integer({ min: 1, max: 200 }), (locktime, n) => {
      const { publicKey } = testKey(n);
      const leaf = (key) => scure.Script.encode([key, 'CHECKSIGVERIFY', locktime, 'CHECKLOCKTIMEVERIFY']);
      const addressOf = (kind) => simpleVault(kind, 'btc', locktime, testKey(n)).addresses[0].address;
      expect(addressOf('segwit')).toBe(scure.p2wsh({ type: 'unknown', script: leaf(publicKey) }).address);
      expect(addressOf('taproot')).toBe(
        scure.p2tr(undefined, { script: leaf(publicKey.slice(1)) }, undefined, true).address,
      );
    }),
    { numRuns: 15 },
  );
});

test.each(['classic', 'segwit', 'taproot', 'bip46'])(
  '%s knows its kind and passes a trial spend',
  async (kind) => {
    const vault = simpleVault(kind, 'btc', LOCK, testKey());
    expect(vault).toMatchObject({ kind, script: { locktime: LOCK } });
    expect(inWords(vault)).toEqual(['Owner, after 1 March 2031, 00:00 UTC']);
    expect(await proveSpendable(vault, vault.addresses[0].address)).toBe(true);
    expect(await proveSpendable(withoutKeys(vault), vault.addresses[0].address)).toBe(false);
  },
);

test('SegWit halves the fee', () => {
  expect(['classic', 'segwit', 'taproot', 'bip46'].map(typicalVsize)).toEqual([222, 112, 118, 112]);
});

test.each([
  ['segwit', 'bch', LOCK, 'WRONG_NETWORK'],
  ['taproot', 'bch', LOCK, 'WRONG_NETWORK'],
  ['bip46', 'bch', LOCK, 'WRONG_NETWORK'],
  ['segwit', 'btc', 2 ** 31, 'BAD_DATE'],
  ['taproot', 'btc', 2 ** 31, 'BAD_DATE'],
  ['bip46', 'btc', LOCK + 86_400, 'BAD_DATE'],
  ['bip46', 'btc', Date.UTC(2100, 0) / 1000, 'BAD_DATE'],
  ['bip46', 'btc', 900_000, 'BAD_DATE'],
])('%s on %s at %d is refused', (kind, network, locktime, code) => {
  expect(refusal(() => simpleVault(kind, network, locktime, testKey())).code).toBe(code);
});

test.each(['classic', 'segwit', 'taproot', 'bip46'])(
  '%s from a public key alone has the same address',
  (kind) => {
    const [watched, held] = [testKey().publicKey, testKey()].map((owner) =>
      simpleVault(kind, 'btc', LOCK, owner),
    );
    expect([watched.key, watched.addresses[0].address]).toEqual([undefined, held.addresses[0].address]);
  },
);

test.each([
  ['segwit', 2 ** 31],
  ['bip46', 900],
])('%s on Bitcoin Cash is refused for the chain, not for the date', (kind, locktime) => {
  expect(() => simpleVault(kind, 'bch', locktime, testKey())).toThrow('needs SegWit');
});
