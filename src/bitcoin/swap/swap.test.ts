import { sha256 } from '@noble/hashes/sha2.js';
import { Transaction } from 'bitcoinjs-lib';
import * as boltz from 'boltz-core';
import fc from 'fast-check';
import { verifySchnorr } from 'tiny-secp256k1';
import { describe, expect, test } from 'vitest';
import { PrivateKey } from '../keys/keys';
import { buildLockup, claimable, refundable } from './lockup';
import { isOwnSpend, preimageIn, signLockupSpend, spendVsize } from './spend';

const keyOf = (seed: number) => PrivateKey.fromSecret(sha256(Uint8Array.of(seed)));
const preimage = new Uint8Array(32).fill(5);
const paymentHash = sha256(preimage);
const coin = { txid: `01${'ab'.repeat(31)}`, vout: 3, valueSats: 50_000n };
const outputScript = Uint8Array.of(0, 20, ...Array(20).fill(1));

function both(direction: 'in' | 'out', own: PrivateKey, provider: PrivateKey, refundHeight: number) {
  const [ownKey, providerKey] = [own.publicKey, provider.publicKey];
  const lockup = buildLockup({ network: 'btc', direction, ownKey, providerKey, paymentHash, refundHeight });
  const swapTree =
    direction === 'in'
      ? boltz.reverseSwapTree(false, paymentHash, ownKey, providerKey, refundHeight)
      : boltz.swapTree(false, paymentHash, providerKey, ownKey, refundHeight);
  return { lockup, swapTree, musig: boltz.Musig.create(provider.revealSecret(), [providerKey, ownKey]) };
}

describe.each(['in', 'out'] as const)('a swap %s', (direction) => {
  test('has the leaves and the output key that boltz-core gives', () => {
    const heights = fc.oneof(
      fc.constantFrom(17, 127, 128, 32_768, 8_388_608),
      fc.integer({ min: 17, max: 2e6 }),
    );
    const property = fc.property(fc.nat(99), fc.integer({ min: 100, max: 255 }), heights, (a, b, height) => {
      const { lockup, swapTree, musig } = both(direction, keyOf(a), keyOf(b), height);
      expect(lockup.claimLeaf).toEqual(swapTree.claimLeaf.output);
      expect(lockup.refundLeaf).toEqual(swapTree.refundLeaf.output);
      expect(lockup.outputScript.slice(2)).toEqual(
        boltz.TaprootUtils.tweakMusig(musig, swapTree.tree).aggPubkey,
      );
    });
    fc.assert(property, { numRuns: 12 });
  });

  const key = keyOf(1);
  const { lockup, swapTree, musig } = both(direction, key, keyOf(2), 900_000);
  const from =
    direction === 'in'
      ? claimable(lockup, key.publicKey, preimage)
      : refundable(lockup, key.publicKey, 900_000);
  const ours = signLockupSpend({ from, key, coin, outputScript, feeSats: 500n });

  test("is spent as boltz-core spends it, with a signature of boltz-core's digest", () => {
    const details = {
      ...{ type: boltz.OutputType.Taproot, cooperative: false, swapTree, internalKey: musig.aggPubkey },
      ...{ transactionId: coin.txid, vout: coin.vout, amount: coin.valueSats },
      ...{ script: lockup.outputScript, privateKey: key.revealSecret() },
    } as const;
    const built =
      direction === 'in'
        ? boltz.constructClaimTransaction([{ ...details, preimage }], outputScript, 500n, true)
        : boltz.constructRefundTransaction([details], outputScript, 900_000, 500n, true);
    const [signature, ...rest] = ours.ins[0].witness;
    expect(ours.getId()).toBe(built.id);
    expect(rest).toEqual(Transaction.fromHex(built.hex).ins[0].witness.slice(1));
    const leaf = from.paths[0].script;
    const digest = built.preimageWitnessV1(
      0,
      [lockup.outputScript],
      0,
      [coin.valueSats],
      undefined,
      leaf,
      0xc0,
    );
    expect(verifySchnorr(digest, key.publicKey.slice(1), signature)).toBe(true);
    expect(ours.virtualSize()).toBe(spendVsize(from, outputScript));
    expect(preimageIn(ours, paymentHash)).toEqual(direction === 'in' ? preimage : undefined);
  });

  test('is ours only with our signature on its very output', () => {
    const diverted = ours.clone();
    diverted.outs[0].script = Uint8Array.of(0, 20, ...Array(20).fill(2));
    expect([ours, diverted].map((each) => isOwnSpend(from, each, coin.valueSats))).toEqual([true, false]);
  });

  test('is not signed with another key, or down to dust', () => {
    expect(() => signLockupSpend({ from, key: keyOf(3), coin, outputScript, feeSats: 500n })).toThrow();
    expect(() => signLockupSpend({ from, key, coin, outputScript, feeSats: 49_900n })).toThrow(/fee/);
  });
});
