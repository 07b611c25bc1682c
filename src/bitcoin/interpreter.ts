/**
 * Runs one input's scripts as a node would, for the few opcodes that lock scripts use. It works from the
 * transaction's bytes and shares no code with what built them, so one slip cannot fool both.
 */
import { crypto, opcodes as op, script as scripts, type Transaction } from 'bitcoinjs-lib';
import { verify } from 'tiny-secp256k1';
import type { Chain } from '../common/networks';
import { equalBytes } from './bytes';
import { spendProblems } from './problems';

export interface SpentOutput {
  readonly outputScript: Uint8Array;
  readonly valueSats: bigint;
}

interface Context {
  readonly transaction: Transaction;
  readonly sequence: number;
  readonly hashType: number;
  readonly digest: () => Uint8Array;
}

const TRUE = Uint8Array.of(1);
const FALSE = new Uint8Array();

export function insist(holds: unknown, rule: string): asserts holds {
  if (!holds) throw spendProblems.failedCheck({ rule });
}

/** Throws unless the input may spend `spent`. Whether the chain has reached `nLockTime` is not its concern. */
export function verifyInput(transaction: Transaction, index: number, spent: SpentOutput, chain: Chain): void {
  const input = transaction.ins[index];
  insist(input, 'an input is missing');
  const isWitness = input.witness.length > 0;
  const pushes = scripts.decompile(input.script);
  insist(pushes && scripts.isPushOnly(pushes), 'the input script is not only data');
  insist(!isWitness || (chain === 'BTC' && pushes.length === 0), 'a witness is out of place');

  const stack = isWitness ? [...input.witness] : scripts.toStack(pushes);
  const script = stack.pop();
  insist(script, 'the script is missing');
  const commitment = isWitness
    ? Uint8Array.of(op.OP_0, 32, ...crypto.sha256(script))
    : Uint8Array.of(op.OP_HASH160, 20, ...crypto.hash160(script), op.OP_EQUAL);
  insist(equalBytes(commitment, spent.outputScript), 'the script does not match the address');

  const hashType = chain === 'BCH' ? 0x41 : 0x01;
  const digest = (): Uint8Array =>
    isWitness || chain === 'BCH'
      ? transaction.hashForWitnessV0(index, script, spent.valueSats, hashType)
      : transaction.hashForSignature(index, script, hashType);
  const chunks = scripts.decompile(script);
  insist(chunks, 'the script is cut short');
  for (const chunk of chunks) step(chunk, stack, { transaction, sequence: input.sequence, hashType, digest });
  insist(stack.length === 1 && stack[0] === TRUE, 'the signature is not valid');
}

function step(chunk: number | Uint8Array, stack: Uint8Array[], context: Context): void {
  const pop = (): Uint8Array => {
    const top = stack.pop();
    insist(top, 'the stack is empty');
    return top;
  };
  if (scripts.isPushOnly([chunk])) {
    stack.push(...scripts.toStack([chunk]));
  } else if (chunk === op.OP_CHECKLOCKTIMEVERIFY) {
    const top = pop();
    checkLocktime(top, context);
    stack.push(top);
  } else if (chunk === op.OP_DROP) {
    pop();
  } else if (chunk === op.OP_DUP) {
    const top = pop();
    stack.push(top, top);
  } else if (chunk === op.OP_HASH160) {
    stack.push(crypto.hash160(pop()));
  } else if (chunk === op.OP_EQUALVERIFY) {
    insist(equalBytes(pop(), pop()), 'the key does not match the script');
  } else {
    insist(chunk === op.OP_CHECKSIG, 'the script has an unknown opcode');
    stack.push(isValidSignature(pop(), pop(), context) ? TRUE : FALSE);
  }
}

/** BIP 65. */
function checkLocktime(number: Uint8Array, { transaction, sequence }: Context): void {
  const needed = scripts.number.decode(number, 5);
  insist(needed >= 0, 'the lock time is negative');
  insist(needed < 500_000_000 === transaction.locktime < 500_000_000, 'the lock time is of the wrong type');
  insist(transaction.locktime >= needed, 'the lock time is too early');
  insist(sequence !== 0xffff_ffff, 'the sequence is final');
}

function isValidSignature(
  publicKey: Uint8Array,
  encoded: Uint8Array,
  { hashType, digest }: Context,
): boolean {
  insist(encoded.at(-1) === hashType, 'the signature has the wrong hash type');
  const { signature } = scripts.signature.decode(Uint8Array.of(...encoded.subarray(0, -1), 0x01));
  return verify(digest(), publicKey, signature, true);
}
