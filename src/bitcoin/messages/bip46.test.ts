import { base64, hex } from '@scure/base';
import { createHash, createPublicKey, verify } from 'node:crypto';
import { expect, test } from 'vitest';
import { testKey } from '../testing/spends';
import { publicHex } from '../testing/vaults';
import { isBip46Signature, recoverSigner, signBip46 } from './bip46';

const withHeader = (signature, header) =>
  base64.encode(Uint8Array.of(header, ...base64.decode(signature).slice(1)));

test.each([
  ['', '00'],
  ['fidelity-bond-cert|✓|375', '1a'],
  ['x'.repeat(300), 'fd2c01'],
])('node:crypto finds an ordinary signed message (%#)', (message, length) => {
  const signed = Buffer.concat([
    Buffer.from('\x18Bitcoin Signed Message:\n'),
    hex.decode(length),
    Buffer.from(message),
  ]);
  const spki = Buffer.from(`3036301006072a8648ce3d020106052b8104000a032200${publicHex(1)}`, 'hex');
  const key = { key: createPublicKey({ key: spki, format: 'der', type: 'spki' }), dsaEncoding: 'ieee-p1363' };
  const signature = base64.decode(signBip46(testKey(), message)).slice(1);
  expect(verify('sha256', createHash('sha256').update(signed).digest(), key, signature)).toBe(true);
});

// BIP 137's headers.
test.each([
  [false, [27, 28]],
  [true, [31, 32]],
])('a key whose compression is %s signs with the headers %j, and is found again', (compressed, expected) => {
  const key = testKey(1, compressed);
  const headers = [...'abcdefgh'].map((message) => {
    const signature = signBip46(key, message);
    expect([isBip46Signature(signature), recoverSigner(message, signature)]).toEqual([true, key.publicKey]);
    expect(recoverSigner(`${message} `, signature)).not.toEqual(key.publicKey);
    return base64.decode(signature)[0];
  });
  expect(new Set(headers)).toEqual(new Set(expected));
});

test("no key comes from SegWit's headers, or from what is no signature", () => {
  const signature = signBip46(testKey(), 'a');
  const others = [23, 24, 26, 35, 36, 39, 40].map((header) => withHeader(signature, header));
  for (const text of [...others, '', 'not base64!', signature.slice(0, -4), `H${'A'.repeat(86)}=`]) {
    expect(recoverSigner('a', text)).toBeUndefined();
  }
});

test('the form is told from the others by its header and its length', () => {
  const signature = signBip46(testKey(), 'a');
  const others = [`ful${signature}`, `${signature}AA==`, signature.slice(0, -1), withHeader(signature, 1)];
  expect(others.filter(isBip46Signature)).toEqual([]);
});
