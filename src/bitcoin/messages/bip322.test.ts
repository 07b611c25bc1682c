import { base64, hex } from '@scure/base';
import * as scure from '@scure/btc-signer';
import { Transaction } from 'bitcoinjs-lib';
import { describe, expect, test } from 'vitest';
import { simpleVault } from '../vault/kinds/simple';
import { testKey } from '../testing/spends';
import { testLightning } from '../testing/vaults';
import { withoutKeys } from '../vault/vault';
import { signBip322, verifyBip322 } from './bip322';

const LOCK = 1_930_089_600;
const MESSAGE = 'Hello World';
/** BIP 322 gives this for the message. */
const MESSAGE_HASH = 'f0eb03b1a75ac6d9847f55c624a99169b5dccba2a31f5b23bea77ba270de0a7a';
const NO_PAYMENT = { script: Uint8Array.of(0x6a), amount: 0n };
const AT_ONCE = { outcome: 'valid', locktime: 0, sequence: 0 };

const xOf = (n) => testKey(n).publicKey.slice(1);
const PAYMENTS = {
  'a key path': () => scure.p2tr(xOf(1)),
  'a P2WSH multisig': () => scure.p2wsh(scure.p2ms(1, [testKey(1).publicKey, testKey(2).publicKey])),
  'a leaf whose stack starts with three blanks': () =>
    scure.p2tr(undefined, scure.p2tr_ms(1, [1, 2, 3, 4].map(xOf))),
};

/** The id of the BIP's `to_spend`, put together from the fields that it lists. */
function toSpendId(script) {
  const input = `${'00'.repeat(32)}ffffffff220020${MESSAGE_HASH}00000000`;
  const output = `${'00'.repeat(8)}${hex.encode(Uint8Array.of(script.length, ...script))}`;
  return Transaction.fromHex(`0000000001${input}01${output}00000000`).getId();
}

/** The BIP's `to_sign`, as @scure/btc-signer signs it. */
function theirs(payment, { version = 0, index = 0, outputs = [NO_PAYMENT] } = {}) {
  const { script } = payment;
  const transaction = new scure.Transaction({
    version,
    allowUnknownOutputs: true,
    allowUnknownVersion: true,
    allowLegacyWitnessUtxo: true,
  });
  transaction.addInput({
    ...payment,
    txid: toSpendId(script),
    index,
    sequence: 0,
    witnessUtxo: { script, amount: 0n },
  });
  for (const output of outputs) transaction.addOutput(output);
  transaction.sign(testKey().revealSecret());
  transaction.finalize();
  return transaction;
}

const full = (transaction) => base64.encode(transaction.toBytes(true, true));
const simple = (transaction) =>
  base64.encode(scure.RawWitness.encode(transaction.getInput(0).finalScriptWitness));

describe('signing', () => {
  const sign = (vault) => signBip322(vault, vault.addresses[0].paths[0], MESSAGE);

  test.each([
    ['classic', LOCK, 0],
    ['segwit', LOCK, 0],
    ['taproot', LOCK, 0],
    ['lightning', 0, 144],
  ])("%s gives the BIP's transaction, with its locks, for this message alone", (kind, locktime, sequence) => {
    const vault = kind === 'lightning' ? testLightning(144) : simpleVault(kind, 'btc', LOCK, testKey());
    const [{ outputScript }] = vault.addresses;
    const signature = sign(vault);
    expect(signature).toMatch(/^ful/);
    expect(scure.RawTx.decode(base64.decode(signature.slice(3)))).toMatchObject({
      version: 2,
      lockTime: locktime,
      inputs: [{ txid: hex.decode(toSpendId(outputScript)), index: 0, sequence }],
      outputs: [NO_PAYMENT],
    });
    for (const text of [signature, signature.slice(3)]) {
      expect(verifyBip322(outputScript, MESSAGE, text)).toEqual({ outcome: 'valid', locktime, sequence });
      expect(verifyBip322(outputScript, `${MESSAGE} `, text)).toEqual({ outcome: 'invalid' });
    }
  });

  test('needs the key', () => {
    expect(() => sign(withoutKeys(simpleVault('classic', 'btc', LOCK, testKey())))).toThrow(
      'only be watched',
    );
  });
});

describe("another signer's signature", () => {
  const outcomeOf = (signature, { script } = PAYMENTS['a key path']()) =>
    verifyBip322(script, MESSAGE, signature).outcome;

  test.each(Object.keys(PAYMENTS))('for %s is taken in either form, with its own prefix or none', (name) => {
    const payment = PAYMENTS[name]();
    const transaction = theirs(payment);
    const [short, long] = [simple(transaction), full(transaction)];
    for (const signature of [`smp${short}`, short, `ful${long}`, long]) {
      expect(verifyBip322(payment.script, MESSAGE, signature)).toEqual(AT_ONCE);
      expect(verifyBip322(payment.script, 'Hello', signature)).toEqual({ outcome: 'invalid' });
    }
    expect([outcomeOf(`ful${short}`, payment), outcomeOf(`smp${long}`, payment)]).toEqual([
      'invalid',
      'invalid',
    ]);
  });

  test.each([
    ['version 2', 'valid', { version: 2 }],
    ['version 1', 'inconclusive', { version: 1 }],
    ['another coin', 'invalid', { index: 1 }],
    ['a second output', 'invalid', { outputs: [NO_PAYMENT, NO_PAYMENT] }],
    ['another output', 'invalid', { outputs: [{ ...NO_PAYMENT, script: Uint8Array.of(0x51) }] }],
  ])('over a transaction with %s is %s', (_, outcome, change) => {
    expect(outcomeOf(full(theirs(PAYMENTS['a key path'](), change)))).toBe(outcome);
  });

  test.each([
    ['an amount', (transaction) => (transaction.outs[0].value = 1n)],
    ['a second coin', (transaction) => transaction.addInput(new Uint8Array(32).fill(1), 0)],
    ['no output', (transaction) => transaction.outs.pop()],
  ])('with %s is invalid, even in a version that cannot be judged', (_, change) => {
    const transaction = Transaction.fromHex(theirs(PAYMENTS['a key path'](), { version: 1 }).hex);
    change(transaction);
    expect(outcomeOf(`ful${base64.encode(transaction.toBuffer())}`)).toBe('invalid');
  });

  test('is not judged for a type of address or proof that no vault has', () => {
    const { publicKey } = testKey();
    const wrapped = scure.p2sh(scure.p2wpkh(publicKey));
    for (const payment of [scure.p2wpkh(publicKey), scure.p2pkh(publicKey), wrapped]) {
      expect(outcomeOf(full(theirs(payment)), payment)).toBe('inconclusive');
    }
    expect(outcomeOf(`pof${full(theirs(PAYMENTS['a key path']()))}`)).toBe('inconclusive');
  });

  test.each(['', 'ful', 'smpAA==', 'not base64!'])('%j is invalid', (text) =>
    expect(outcomeOf(text)).toBe('invalid'),
  );
});
