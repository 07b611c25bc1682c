import { describe, expect, test } from 'vitest';
import { refusal } from '../../common/testing/refusal';
import { verifyInput } from '../verify/interpreter';
import { simpleVault } from '../vault/kinds/simple';
import { tapTweak } from '../vault/kinds/taproot';
import { buildUnsigned } from './sign';
import { Signing } from './signatures';
import { withHighS } from '../testing/signatures';
import { madeUpCoins, draftSweep, testKey } from '../testing/spends';
import { publicHex, vaultFromDescriptor } from '../testing/vaults';
import { classicVault } from '../vault/vault';

const key = testKey();
const VAULTS = {
  P2SH: () => classicVault('btc', 1000, key),
  'P2SH on BCH': () => classicVault('bch', 1000, key),
  'P2SH of a key not yet known': () => classicVault('btc', 1000, key.publicKey),
  P2WSH: () => simpleVault('bip46', 'btc', Date.UTC(2030, 0) / 1000, key),
  'a Taproot leaf': () => simpleVault('taproot', 'btc', 1000, key),
  'a Taproot key path': () => vaultFromDescriptor(`tr(${publicHex(1).slice(2)})`),
};

function signingOf(name) {
  const vault = VAULTS[name]();
  const [from] = vault.addresses;
  const [draft] = draftSweep(vault, madeUpCoins(vault, [50_000, 40_000]), from.address).transactions;
  const chain = vault.network === 'bch' ? 'BCH' : 'BTC';
  const spent = draft.inputs.map(({ valueSats }) => ({ outputScript: from.outputScript, valueSats }));
  const signing = new Signing(buildUnsigned(draft), draft.inputs, chain);
  return { signing, from, path: from.paths[0], spent, chain };
}

test.each(Object.keys(VAULTS))('a signature for %s is valid for its own input alone', (name) => {
  const { signing, path, spent, chain } = signingOf(name);
  const made = signing.sign(1, path, key);
  expect([0, 1].map((index) => signing.isValid(index, path, made))).toEqual([false, true]);
  for (const signature of [new Uint8Array(), made.signature.slice(1), new Uint8Array(64).fill(0xff)])
    expect(signing.isValid(1, path, { ...made, signature })).toBe(false);
  signing.place(1, path, () => made);
  expect(() => verifyInput(signing.transaction, 1, spent, chain)).not.toThrow();
});

describe("someone else's signature", () => {
  test('is refused with a high S, or with a hash type that it was not made for', () => {
    const { signing, path } = signingOf('P2SH');
    const { publicKey, signature } = signing.sign(0, path, key);
    const relabelled = [0x02, 0x41, 0x81].map((type) => Uint8Array.of(...signature.slice(0, -1), type));
    for (const other of [withHighS(signature), ...relabelled])
      expect(signing.isValid(0, path, { publicKey, signature: other })).toBe(false);
  });

  test.each([
    ['ALL', 0x01, true],
    ['DEFAULT, spelled out', 0x00, false],
    ['NONE', 0x02, false],
    ['ALL|ANYONECANPAY', 0x81, false],
  ])('under Taproot, with SIGHASH_%s', (_, hashType, isValid) => {
    const { signing, from, path } = signingOf('a Taproot key path');
    const outputScripts = [from.outputScript, from.outputScript];
    const digest = signing.transaction.hashForWitnessV1(0, outputScripts, [50_000n, 40_000n], hashType);
    const signature = Uint8Array.of(...key.signSchnorr(digest, tapTweak(from.taproot)), hashType);
    expect(signing.isValid(0, path, { publicKey: key.publicKey.slice(1), signature })).toBe(isValid);
  });
});

test('fixed items and known public keys are placed as they are, but a gap is refused', () => {
  const { signing, path } = signingOf('P2WSH');
  const place = (...stack) => signing.place(0, { ...path, stack }, () => undefined);
  place(Uint8Array.of(1), { publicKeyOf: { publicKey: key.publicKey } });
  expect(signing.transaction.ins[0].witness).toEqual([Uint8Array.of(1), key.publicKey, path.script]);
  expect(refusal(() => place({ signatureOf: {} })).code).toBe('NO_KEY');
  expect(refusal(() => place({ publicKeyOf: {} })).code).toBe('NO_KEY');
});

test('an input that does not exist cannot be signed', () => {
  const { signing, path } = signingOf('P2SH');
  expect(() => signing.sign(2, path, key)).toThrow('No such input');
});
