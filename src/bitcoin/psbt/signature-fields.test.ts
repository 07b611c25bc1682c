import { hex } from '@scure/base';
import { tapLeafHash } from '@scure/btc-signer/payment.js';
import { expect, test } from 'vitest';
import { signerOf } from '../vault/spend-path';
import { addSignature, finalStack, findSignature } from './signature-fields';

const signedWith = (byte, keyBytes) => ({
  publicKey: new Uint8Array(keyBytes).fill(byte),
  signature: Uint8Array.of(byte),
});
const asField = ({ publicKey, signature }) => ({ pubkey: publicKey, signature });
const [leaf, otherLeaf] = [{ script: Uint8Array.of(0x51) }, { script: Uint8Array.of(0x52) }];

test('ECDSA signatures are kept by key (BIP 174)', () => {
  const [from, fields] = [{ type: 'p2wsh' }, {}];
  const [first, second, absent] = [1, 2, 3].map((byte) => signedWith(byte, 33));
  const find = ({ publicKey }) => findSignature(fields, from, leaf, signerOf(publicKey, from.type));
  expect(find(first)).toBeUndefined();
  for (const signature of [first, second]) addSignature(fields, from, leaf, signature);
  expect(fields).toEqual({ partialSig: [first, second].map(asField) });
  expect([first, second, absent].map(find)).toEqual([first, second, undefined]);
});

test("Taproot's are kept by key and leaf, and the key path's apart (BIP 371)", () => {
  const [inLeaf, byKey] = [signedWith(1, 32), signedWith(2, 32)];
  const [from, fields] = [{ type: 'p2tr', taproot: { internalKey: byKey.publicKey } }, {}];
  const find = (path, { publicKey }) => findSignature(fields, from, path, signerOf(publicKey, from.type));
  expect([find(leaf, inLeaf), find({}, byKey)]).toEqual([undefined, undefined]);
  addSignature(fields, from, leaf, inLeaf);
  addSignature(fields, from, {}, byKey);
  expect(fields).toEqual({
    tapScriptSig: [{ ...asField(inLeaf), leafHash: tapLeafHash(leaf.script) }],
    tapKeySig: byKey.signature,
  });
  expect([find(leaf, inLeaf), find({}, byKey)]).toEqual([inLeaf, byKey]);
  expect([find(otherLeaf, inLeaf), find(leaf, byKey)]).toEqual([undefined, undefined]);
});

test('a final stack is read from the input script or, if that is empty, from the witness', () => {
  const stack = [new Uint8Array(), hex.decode('aabb')];
  expect(finalStack({})).toBeUndefined();
  expect(finalStack({ finalScriptSig: hex.decode('0002aabb') })).toEqual(stack);
  expect(
    finalStack({ finalScriptSig: new Uint8Array(), finalScriptWitness: hex.decode('020002aabb') }),
  ).toEqual(stack);
});
