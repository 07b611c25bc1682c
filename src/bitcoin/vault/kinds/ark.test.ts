import { bech32, bech32m, hex } from '@scure/base';
import { describe, expect, test } from 'vitest';
import { proveSpendable } from '../../verify/check';
import ark from '../../fixtures/ark.json';
import { PrivateKey } from '../../keys/keys';
import { openVault } from '../vault';
import { arkShape, decodeArkAddress } from './ark';
import { OFF_CURVE } from './testing/keys';

const [userKey, serverKey] = [hex.decode(ark.userPubkey), hex.decode(ark.serverPubkey)];

test.each(ark.vectors)('an output with an exit delay of $exitDelay.value $exitDelay.unit', async (vector) => {
  const key = PrivateKey.fromSecret(hex.decode(ark.userKey));
  const vault = openVault('btc-signet', { type: 'ark', userKey, serverKey, delay: vector.exitDelay }, [key]);
  expect([vault.kind, vault.addresses[0].address, hex.encode(vault.script.bytes)]).toEqual([
    'ark',
    vector.address,
    vector.exitLeaf,
  ]);
  expect(decodeArkAddress(vector.arkAddress)).toEqual({
    isTest: true,
    serverKey,
    outputKey: hex.decode(vector.outputScript.slice(4)),
  });
  expect(await proveSpendable(vault, vector.address)).toBe(true);
});

test('an output needs Taproot, and both keys on the curve', () => {
  const delay = { unit: 'blocks', value: 144 };
  expect(() => arkShape('bch', userKey, serverKey, delay)).toThrow('needs SegWit');
  expect(() => arkShape('btc', hex.decode(OFF_CURVE), serverKey, delay)).toThrow('not on the curve');
  expect(() => arkShape('btc', userKey, hex.decode(OFF_CURVE), delay)).toThrow('not on the curve');
});

describe('an address', () => {
  const payload = [0, ...serverKey, ...userKey];
  const spell = (prefix, bytes, code = bech32m) =>
    code.encode(prefix, code.toWords(Uint8Array.from(bytes)), 200);

  test('of the main network reads in capitals, as a QR code has it, or with a capital first', () => {
    const address = spell('ark', payload);
    for (const text of [address, address.toUpperCase(), `A${address.slice(1)}`]) {
      expect(decodeArkAddress(text)).toEqual({ isTest: false, serverKey, outputKey: userKey });
    }
  });

  test.each([
    ['a longer prefix', spell('spark', payload)],
    ['a prefix that only starts alike', spell('arks', payload)],
    ['a later version', spell('ark', [1, ...payload.slice(1)])],
    ['a byte too few', spell('ark', payload.slice(0, -1))],
    ['a byte too many', spell('ark', [...payload, 0])],
    ['the older checksum', spell('ark', payload, bech32)],
    ['a missing character', spell('ark', payload).slice(0, -1)],
    ['bits left over', bech32m.encode('ark', [...bech32m.toWords(Uint8Array.from(payload)), 1], 200)],
  ])('with %s is refused', (_, text) => {
    expect(() => decodeArkAddress(text)).toThrow('That Ark address is damaged');
  });
});
