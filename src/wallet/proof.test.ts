import * as scure from '@scure/btc-signer';
import { base64 } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import { createPublicKey, createHash, verify } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { simpleVault } from '../bitcoin/vault/kinds/simple';
import { testKey } from '../bitcoin/testing/spends';
import { publicHex, testArk, testPlan, vaultFromDescriptor } from '../bitcoin/testing/vaults';
import { withoutKeys } from '../bitcoin/vault/vault';
import { refusal } from '../common/testing/refusal';
import { proveLock, signatureForms, signMessage, verifyMessage } from './proof';

const LOCK = 1_930_089_600;
const MESSAGE = 'These are my savings. ✓';
const make = (kind, network = 'btc', n = 1) => simpleVault(kind, network, LOCK, testKey(n));
const addressOf = ({ network, addresses }) => ({ network, ...addresses[0] });

describe('a public card', () => {
  test.each([
    [make('classic'), LOCK],
    [make('taproot'), LOCK],
    [testPlan({ kind: 'take-back', locktime: 900, takeBackLocktime: 950 }), 900],
    [testPlan({ kind: 'guardian', locktime: LOCK }), undefined],
    [testPlan({ kind: 'inheritance', delay: { unit: 'blocks', value: 9 } }), undefined],
    [testArk({ unit: 'blocks', value: 9 }), undefined],
    [vaultFromDescriptor(`tr(${publicHex(2)},and_v(v:pk(${publicHex(1)}),after(900)))`), undefined],
    [
      vaultFromDescriptor(
        `wsh(andor(pk(${publicHex(1)}),after(900),and_v(v:pk(${publicHex(2)}),sha256(${'11'.repeat(32)}))))`,
      ),
      undefined,
    ],
  ])('%# claims a lock only if every way has it', (vault, lockedUntil) => {
    const proof = proveLock(withoutKeys(vault), 'UTC');
    expect(proof.lockedUntil).toBe(lockedUntil);
    expect(proof.statement).toMatch(lockedUntil ? /^Nobody can spend/ : /^This address is not/);
  });
});

describe('BIP 322', () => {
  test.each(['classic', 'segwit', 'taproot', 'bip46'])(
    '%s signs for its address alone, and for its message alone',
    (kind) => {
      const signature = signMessage(make(kind), MESSAGE);
      expect(signature).toMatch(/^ful/);
      for (const text of [signature, signature.slice(3), signature.replace(/.{50}/g, '$&\n> ')]) {
        expect(verifyMessage(addressOf(make(kind)), MESSAGE, text).proves).toContain('after 1 March 2031');
      }
      expect(refusal(() => verifyMessage(make(kind), `${MESSAGE} `, signature)).code).toBe('BAD_SIGNATURE');
      expect(refusal(() => verifyMessage(make(kind, 'btc', 2), MESSAGE, signature)).code).toBe(
        'BAD_SIGNATURE',
      );
    },
  );

  test('a simple signature that @scure/btc-signer made is taken', () => {
    const vault = vaultFromDescriptor(`tr(${testKey().revealWif('btc-regtest')})`);
    const [{ outputScript: script, taproot }] = vault.addresses;
    const [{ hash }] = Transaction.fromBuffer(base64.decode(signMessage(vault, MESSAGE).slice(3))).ins;
    const theirs = new scure.Transaction({
      version: 0,
      allowUnknownOutputs: true,
      allowUnknownVersion: true,
    });
    theirs.addInput({
      txid: hash.slice().reverse(),
      index: 0,
      sequence: 0,
      witnessUtxo: { script, amount: 0n },
      tapInternalKey: taproot.internalKey,
    });
    theirs.addOutput({ script: Uint8Array.of(0x6a), amount: 0n });
    theirs.sign(testKey().revealSecret());
    const simple = `smp${base64.encode(scure.RawWitness.encode([theirs.getInput(0).tapKeySig]))}`;
    expect(verifyMessage(vault, MESSAGE, simple).form).toBe('bip322');
  });

  test.each(['', 'ful', 'smpAA==', 'not base64!'])('%j is no signature', (signature) => {
    expect(refusal(() => verifyMessage(make('segwit'), MESSAGE, signature)).code).toBe('BAD_SIGNATURE');
  });
});

describe("BIP 46's form", () => {
  const certificate = `fidelity-bond-cert|${publicHex(9)}|375`;

  test('is an ordinary signed message, by node:crypto', () => {
    const signature = base64.decode(signMessage(make('bip46'), certificate, 'bip46'));
    const preimage = Buffer.from(
      `\x18Bitcoin Signed Message:\n${String.fromCharCode(certificate.length)}${certificate}`,
      'latin1',
    );
    const spki = Buffer.from(`3036301006072a8648ce3d020106052b8104000a032200${publicHex(1)}`, 'hex');
    const key = {
      key: createPublicKey({ key: spki, format: 'der', type: 'spki' }),
      dsaEncoding: 'ieee-p1363',
    };
    expect([31, 32]).toContain(signature[0]);
    expect(verify('sha256', createHash('sha256').update(preimage).digest(), key, signature.slice(1))).toBe(
      true,
    );
  });

  test('is checked against the public card', () => {
    const signature = signMessage(make('bip46'), certificate, 'bip46');
    expect(verifyMessage(withoutKeys(make('bip46')), certificate, signature).form).toBe('bip46');
    expect(refusal(() => verifyMessage(make('bip46', 'btc', 2), certificate, signature)).code).toBe(
      'BAD_SIGNATURE',
    );
    expect(refusal(() => verifyMessage(addressOf(make('bip46')), certificate, signature)).message).toContain(
      'public card',
    );
  });

  test('is what Bitcoin Cash and a lone guardian can use', () => {
    const guardian = testPlan({ kind: 'guardian', locktime: LOCK }, { held: [2] });
    expect([make('classic', 'bch'), guardian, make('taproot')].map(signatureForms)).toEqual([
      ['bip46'],
      ['bip46'],
      ['bip322'],
    ]);
    expect(verifyMessage(guardian, MESSAGE, signMessage(guardian, MESSAGE)).proves).toContain('(Guardian)');
    expect(refusal(() => signMessage(guardian, MESSAGE, 'bip322')).code).toBe('NEEDS_SIGNATURES');
  });
});
