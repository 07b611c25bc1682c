import { hex } from '@scure/base';
import { expect, test } from 'vitest';
import { maxSize, signerOf, signersOf, trailerOf, xOnly } from './spend-path';

// The generator, whose hash is in BIP 173's first example.
const X = '79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798';
const HASH = '751e76e8199196d454941c45d1b3a323f1433bd6';
const publicKey = hex.decode(`02${X}`);
const bytes = (length) => new Uint8Array(length).fill(7);

test.each([X, `02${X}`, `04${X}${'11'.repeat(32)}`])('finds the x coordinate in %s', (key) => {
  expect(hex.encode(xOnly(hex.decode(key)))).toBe(X);
});

test('a signer is known by its hash, or under Taproot by its x coordinate', () => {
  expect(signerOf(publicKey, 'p2wsh')).toEqual({ id: HASH, position: 0, publicKey });
  expect(signerOf(publicKey, 'p2tr', 2)).toEqual({ id: X, position: 2, publicKey });
});

test('only those who sign are signers, once each', () => {
  const [a, b, c] = [...'ABC'].map((id) => ({ id }));
  const stack = [bytes(1), { signatureOf: a }, { publicKeyOf: b }, { signatureOf: c }, { signatureOf: a }];
  expect(signersOf({ stack })).toEqual([a, c]);
  expect(signersOf({ signers: [b] })).toEqual([b]);
});

test('the script, then the control block, follow the stack', () => {
  expect(trailerOf({ script: bytes(1), controlBlock: bytes(2) })).toEqual([bytes(1), bytes(2)]);
  expect(trailerOf({})).toEqual([]);
});

const signature = { signatureOf: {} };

test.each([
  ['p2sh', { stack: [signature, { publicKeyOf: {} }], script: bytes(80) }, 73 + 34 + 82, 0],
  [
    'p2sh',
    { stack: [signature, { publicKeyOf: { publicKey: bytes(65) } }], script: bytes(9) },
    73 + 66 + 10,
    0,
  ],
  ['p2wsh', { stack: [bytes(0), signature], script: bytes(80) }, 0, 1 + 1 + 73 + 81],
  ['p2tr', { stack: [signature] }, 0, 1 + 65],
  ['p2tr', { stack: [signature], script: bytes(300), controlBlock: bytes(33) }, 0, 1 + 65 + 303 + 34],
])('a %s input is sized for the longest signatures', (type, path, scriptSigBytes, witnessBytes) => {
  expect(maxSize(path, type)).toEqual({ scriptSigBytes, witnessBytes });
});
