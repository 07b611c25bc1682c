import * as scure from '@scure/btc-signer';
import { tapLeafHash } from '@scure/btc-signer/payment.js';
import { xOnlyPointAddTweak } from 'tiny-secp256k1';
import { expect, test } from 'vitest';
import { testKey } from '../../testing/spends';
import { controlBlockFor, leafHash, taprootOutput, tapTweak, UNSPENDABLE_KEY } from './taproot';

const internalKey = testKey(9).publicKey.slice(1);
const leaves = [1, 2, 3].map((n) => scure.Script.encode([testKey(n).publicKey.slice(1), 'CHECKSIG']));
const treeBy = (name) => [{ [name]: leaves[0] }, [{ [name]: leaves[1] }, { [name]: leaves[2] }]];
const tweaked = ({ taproot }) => xOnlyPointAddTweak(internalKey, tapTweak(taproot)).xOnlyPubkey;

test("the unspendable key is BIP 341's", () =>
  expect(UNSPENDABLE_KEY).toEqual(scure.TAPROOT_UNSPENDABLE_KEY));

test.each([1, 252, 253, 600])('a leaf of %i bytes has the hash that @scure/btc-signer gives', (length) => {
  const script = new Uint8Array(length).fill(0x51);
  expect(leafHash(script)).toEqual(tapLeafHash(script));
});

test('an output with no scripts is what @scure/btc-signer makes', () => {
  const [ours, theirs] = [taprootOutput('btc', internalKey), scure.p2tr(internalKey)];
  expect(ours).toEqual({ address: theirs.address, outputScript: theirs.script, taproot: { internalKey } });
  expect(tweaked(ours)).toEqual(theirs.tweakedPubkey);
});

test('so is an uneven tree, with the proof of each leaf', () => {
  const ours = taprootOutput('btc-signet', internalKey, treeBy('output'));
  const theirs = scure.p2tr(internalKey, treeBy('script'), scure.TEST_NETWORK);
  expect([ours.address, ours.taproot.merkleRoot, tweaked(ours)]).toEqual([
    theirs.address,
    theirs.tapMerkleRoot,
    theirs.tweakedPubkey,
  ]);
  expect(leaves.map((leaf) => controlBlockFor(leaf, internalKey, treeBy('output')))).toEqual(
    theirs.leaves.map(({ controlBlock }) => controlBlock),
  );
});

test('a script outside the tree gets no proof', () => {
  expect(() => controlBlockFor(leaves[0], internalKey, { output: leaves[1] })).toThrow();
});
