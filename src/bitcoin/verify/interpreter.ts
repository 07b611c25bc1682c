/**
 * Checks one input as a node would. It works from the transaction's bytes and shares no code with what built
 * them, so one slip cannot fool both. Whether the chain has reached the transaction's locks is not its concern.
 */
import { hex } from '@scure/base';
import { crypto, opcodes as op, script as scripts, type Transaction } from 'bitcoinjs-lib';
import { isPoint, verify, verifySchnorr, xOnlyPointAddTweak } from 'tiny-secp256k1';
import type { Chain } from '../../common/networks';
import { equalBytes } from '../bytes';
import { instructionsOf, isShortest } from '../script/instructions';
import { insist, runScript } from './script-machine';
import { lengthPrefix } from '../spend/sizes';

export { insist } from './script-machine';

export interface SpentOutput {
  readonly outputScript: Uint8Array;
  readonly valueSats: bigint;
}

/** `spent` is what all the inputs spend. Throws unless input `index` may: P2SH, P2WSH, P2WSH in P2SH, or Taproot. */
export function verifyInput(
  transaction: Transaction,
  index: number,
  spent: readonly SpentOutput[],
  chain: Chain,
): void {
  const input = transaction.ins[index];
  const coin = spent[index];
  insist(input && coin, 'an input is missing');
  const isWitness = input.witness.length > 0;
  const pushes = scripts.decompile(input.script);
  insist(pushes && scripts.isPushOnly(pushes), 'the input script is not only data');
  const isWrapped = isWitness && /^220020.{64}$/.test(hex.encode(input.script));
  insist(!isWitness || (chain === 'BTC' && (isWrapped || pushes.length === 0)), 'a witness is out of place');
  const stack = isWitness ? [...input.witness] : scripts.toStack(pushes);
  const locks = { version: transaction.version, locktime: transaction.locktime, sequence: input.sequence };

  if (isWitness && !isWrapped && /^5120.{64}$/.test(hex.encode(coin.outputScript))) {
    const outputKey = coin.outputScript.slice(2);
    const isValid = (signature: Uint8Array, key: Uint8Array, leaf?: Uint8Array): boolean => {
      const hashType = signature[64] ?? 0;
      insist(signature.length === (hashType === 1 ? 65 : 64), 'the signature has the wrong hash type');
      const [outputs, values] = [spent.map((each) => each.outputScript), spent.map((each) => each.valueSats)];
      return verifySchnorr(
        transaction.hashForWitnessV1(index, outputs, values, hashType, leaf),
        key,
        signature.slice(0, 64),
      );
    };
    const [last, script] = [stack.pop(), stack.pop()];
    insist(last, 'the witness is empty');
    if (!script) return insist(isValid(last, outputKey), 'the signature is not valid');
    const leaf = provenLeaf(script, last, outputKey);
    return runScript(script, stack, {
      ...locks,
      dialect: 'tapscript',
      isValid: (signature, key) => isValid(signature, key, leaf),
    });
  }

  const script = stack.pop();
  insist(script, 'the script is missing');
  const program = Uint8Array.of(op.OP_0, 32, ...crypto.sha256(script));
  const inP2sh = (redeemScript: Uint8Array): Uint8Array =>
    Uint8Array.of(op.OP_HASH160, 20, ...crypto.hash160(redeemScript), op.OP_EQUAL);
  const commitment = isWrapped ? inP2sh(program) : isWitness ? program : inP2sh(script);
  insist(
    equalBytes(commitment, coin.outputScript) && (!isWrapped || equalBytes(input.script.slice(1), program)),
    'the script does not match the address',
  );
  const hashType = chain === 'BCH' ? 0x41 : 0x01;
  const isValid = (encoded: Uint8Array, key: Uint8Array): boolean => {
    insist(encoded.at(-1) === hashType, 'the signature has the wrong hash type');
    const { signature } = scripts.signature.decode(Uint8Array.of(...encoded.subarray(0, -1), 0x01));
    const digest =
      isWitness || chain === 'BCH'
        ? transaction.hashForWitnessV0(index, script, coin.valueSats, hashType)
        : legacyDigest(transaction, index, script);
    return isPoint(key) && verify(digest, key, signature, true);
  };
  runScript(script, stack, {
    ...locks,
    dialect: isWitness ? 'segwit' : chain === 'BCH' ? 'cash' : 'legacy',
    inputBytes: input.script.length,
    isValid,
  });
}

/** bitcoinjs-lib shortens a script's padded pushes before it hashes, which nodes do not. */
function legacyDigest(transaction: Transaction, index: number, script: Uint8Array): Uint8Array {
  if (instructionsOf(script)?.every(isShortest)) return transaction.hashForSignature(index, script, 1);
  const copy = transaction.clone();
  copy.ins.forEach((input, at) =>
    Object.assign(input, { script: at === index ? script : new Uint8Array(), witness: [] }),
  );
  return crypto.hash256(Uint8Array.from([...copy.toBuffer(), 1, 0, 0, 0]));
}

/** BIP 341: the leaf's hash, once the control block has shown that the output key commits to it. */
function provenLeaf(script: Uint8Array, control: Uint8Array, outputKey: Uint8Array): Uint8Array {
  const [header = 0] = control;
  insist(
    header >> 1 === 0xc0 >> 1 && control.length >= 33 && control.length % 32 === 1,
    'the control block is malformed',
  );
  const leaf = crypto.taggedHash('TapLeaf', Uint8Array.of(0xc0, ...lengthPrefix(script.length), ...script));
  let node = leaf;
  for (let at = 33; at < control.length; at += 32) {
    const pair = [hex.encode(node), hex.encode(control.slice(at, at + 32))].sort();
    node = crypto.taggedHash('TapBranch', hex.decode(pair.join('')));
  }
  const internalKey = control.slice(1, 33);
  const tweaked = xOnlyPointAddTweak(
    internalKey,
    crypto.taggedHash('TapTweak', Uint8Array.of(...internalKey, ...node)),
  );
  insist(
    tweaked?.parity === (header & 1) && equalBytes(tweaked.xOnlyPubkey, outputKey),
    'the script does not match the address',
  );
  return leaf;
}
