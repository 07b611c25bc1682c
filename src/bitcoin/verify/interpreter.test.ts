import { Transaction as ScureTransaction, p2tr } from '@scure/btc-signer';
import { initEccLib, opcodes as op, payments, script as scripts, Transaction } from 'bitcoinjs-lib';
import * as ecc from 'tiny-secp256k1';
import { describe, expect, test } from 'vitest';
import { verifyInput } from './interpreter';
import { brokenRule } from '../testing/rules';
import { withHighS } from '../testing/signatures';
import { testKey } from '../testing/spends';

const VALUE = 50_000n;
const INVALID = 'the signature is not valid';
const HASH_TYPE = 'the signature has the wrong hash type';
const MISMATCH = 'the script does not match the address';
const key = testKey();
const x = key.publicKey.slice(1);

function unsigned() {
  const transaction = new Transaction();
  Object.assign(transaction, { version: 2, locktime: 1000 });
  transaction.addInput(new Uint8Array(32).fill(1), 0, 10);
  transaction.addOutput(Uint8Array.of(op.OP_1), 1000n);
  return transaction;
}

const judge = (transaction, outputScript, { chain = 'BTC', valueSats = VALUE } = {}) =>
  brokenRule(() => verifyInput(transaction, 0, [{ outputScript, valueSats }], chain));

function spending({ input = [], witness = [] }) {
  const transaction = unsigned();
  transaction.setInputScript(0, input instanceof Uint8Array ? input : scripts.compile(input));
  transaction.setWitness(0, witness);
  return transaction;
}

const flipped = (bytes, at, bits = 1) => bytes.map((byte, index) => (index === at ? byte ^ bits : byte));

describe('P2SH and P2WSH', () => {
  const script = scripts.fromASM(
    'e803 OP_CHECKLOCKTIMEVERIFY OP_DROP OP_10 OP_CHECKSEQUENCEVERIFY OP_DROP ' +
      `${Buffer.from(key.publicKey).toString('hex')} OP_CHECKSIG`,
  );
  const p2sh = payments.p2sh({ redeem: { output: script } }).output;
  const p2wsh = payments.p2wsh({ redeem: { output: script } }).output;
  const signed = (digest, hashType = 1) =>
    Uint8Array.of(...scripts.signature.encode(key.sign(digest), 1).slice(0, -1), hashType);
  const legacy = () => signed(unsigned().hashForSignature(0, script, 1));
  const bip143 = (hashType = 1) => signed(unsigned().hashForWitnessV0(0, script, VALUE, hashType), hashType);

  test('each takes only its own digest', () => {
    expect(judge(spending({ input: [legacy(), script] }), p2sh)).toBeUndefined();
    expect(judge(spending({ input: [bip143(), script] }), p2sh)).toBe(INVALID);
    expect(judge(spending({ witness: [bip143(), script] }), p2wsh)).toBeUndefined();
    expect(judge(spending({ witness: [legacy(), script] }), p2wsh)).toBe(INVALID);
    expect(judge(spending({ witness: [bip143(), script] }), p2wsh, { valueSats: 1n })).toBe(INVALID);
  });

  test("neither chain takes the other's signature", () => {
    const forked = spending({ input: [bip143(0x41), script] });
    expect(judge(forked, p2sh, { chain: 'BCH' })).toBeUndefined();
    expect(judge(forked, p2sh)).toBe(HASH_TYPE);
    expect(judge(spending({ input: [legacy(), script] }), p2sh, { chain: 'BCH' })).toBe(HASH_TYPE);
  });

  test('a high S is refused, as nodes do not relay it', () => {
    expect(judge(spending({ input: [withHighS(legacy()), script] }), p2sh)).toBe(INVALID);
  });

  test.each([
    ['the lock time is too early', (transaction) => transaction.locktime--],
    ['the relative lock is too short', (transaction) => transaction.ins[0].sequence--],
    ['the relative lock is not in force', (transaction) => transaction.version--],
  ])("the transaction's own fields show that %s", (rule, change) => {
    const transaction = spending({ input: [legacy(), script] });
    change(transaction);
    expect(judge(transaction, p2sh)).toBe(rule);
  });

  test.each([
    ['the script is missing', {}, p2sh, 'BTC'],
    ['the input script is not only data', { input: [op.OP_DUP, script] }, p2sh, 'BTC'],
    ['the input script is not only data', { input: Uint8Array.of(5, 1) }, p2sh, 'BTC'],
    ['a witness is out of place', { input: [script], witness: [script] }, p2wsh, 'BTC'],
    ['a witness is out of place', { witness: [script] }, p2wsh, 'BCH'],
    [MISMATCH, { input: [script] }, p2wsh, 'BTC'],
    [MISMATCH, { witness: [script] }, p2sh, 'BTC'],
    [MISMATCH, { input: [flipped(script, 1)] }, p2sh, 'BTC'],
    [MISMATCH, { witness: [flipped(script, 1)] }, p2wsh, 'BTC'],
    [MISMATCH, { input: [script] }, Uint8Array.of(op.OP_1, 32, ...x), 'BTC'],
    [MISMATCH, { witness: [script] }, Uint8Array.of(op.OP_1, 32, ...x, 0), 'BTC'],
    [MISMATCH, { witness: [script] }, Uint8Array.of(0, op.OP_1, 32, ...x), 'BTC'],
  ])('finds that %s', (rule, parts, outputScript, chain) => {
    expect(judge(spending(parts), outputScript, { chain })).toBe(rule);
  });

  test('CHECKSIGADD means nothing outside Taproot', () => {
    const output = scripts.compile([op.OP_0, op.OP_1, x, op.OP_CHECKSIGADD]);
    expect(judge(spending({ witness: [output] }), payments.p2wsh({ redeem: { output } }).output)).toBe(
      'the script has an unknown opcode',
    );
  });

  test('an input needs both itself and its coin', () => {
    const coin = { outputScript: p2sh, valueSats: VALUE };
    expect(brokenRule(() => verifyInput(unsigned(), 0, [], 'BTC'))).toBe('an input is missing');
    expect(brokenRule(() => verifyInput(unsigned(), 1, [coin, coin], 'BTC'))).toBe('an input is missing');
  });
});

describe('a Taproot key path', () => {
  function signedByScure(sighashType) {
    const payment = p2tr(x);
    const transaction = new ScureTransaction();
    const witnessUtxo = { script: payment.script, amount: VALUE };
    transaction.addInput({ txid: '01'.repeat(32), index: 0, witnessUtxo, sighashType, ...payment });
    transaction.addOutput({ script: payment.script, amount: 1000n });
    transaction.sign(key.revealSecret(), [sighashType], new Uint8Array(32));
    transaction.finalize();
    return [Transaction.fromHex(transaction.hex), payment.script];
  }

  test.each([
    ['DEFAULT', 0, undefined],
    ['ALL', 1, undefined],
    ['NONE', 2, HASH_TYPE],
  ])('that @scure/btc-signer signed with SIGHASH_%s', (_, hashType, rule) => {
    expect(judge(...signedByScure(hashType))).toBe(rule);
  });

  test('covers the amount, and never spells out the default hash type', () => {
    const [transaction, outputScript] = signedByScure(0);
    expect(judge(transaction, outputScript, { valueSats: 1n })).toBe(INVALID);
    transaction.setWitness(0, [Uint8Array.of(...transaction.ins[0].witness[0], 0)]);
    expect(judge(transaction, outputScript)).toBe(HASH_TYPE);
  });
});

describe('a Taproot leaf', () => {
  const script = scripts.compile([op.OP_0, x, op.OP_CHECKSIGADD]);

  function leafAt(depth) {
    initEccLib(ecc);
    const others = Array.from({ length: depth }, (_, index) => ({ output: Uint8Array.of(op.OP_1 + index) }));
    const scriptTree = others.reduce((tree, other) => [tree, other], { output: script });
    const { output, witness } = payments.p2tr({ internalPubkey: x, scriptTree, redeem: { output: script } });
    const { hash } = payments.p2tr({ internalPubkey: x, scriptTree: { output: script } });
    const signature = key.signSchnorr(unsigned().hashForWitnessV1(0, [output], [VALUE], 0, hash));
    return { output, signature, control: witness.at(-1) };
  }

  test.each([0, 1, 5])('is proven at depth %d', (depth) => {
    const { output, signature, control } = leafAt(depth);
    expect(judge(spending({ witness: [signature, script, control] }), output)).toBeUndefined();
  });

  test('needs its signature and an intact proof', () => {
    const { output, signature, control } = leafAt(1);
    const withControl = (bytes) => judge(spending({ witness: [signature, script, bytes] }), output);
    const malformed = [flipped(control, 0, 2), control.slice(0, 1), control.slice(0, -1), new Uint8Array()];
    expect(malformed.map(withControl)).toEqual(Array(4).fill('the control block is malformed'));
    // The parity bit, then each of several bytes of the path, and no path at all.
    const wrong = [...[0, 40, 41, 42, 43].map((at) => flipped(control, at)), control.slice(0, 33)];
    expect(wrong.map(withControl)).toEqual(Array(6).fill(MISMATCH));
    expect(judge(spending({ witness: [flipped(signature, 63), script, control] }), output)).toBe(INVALID);
  });
});
