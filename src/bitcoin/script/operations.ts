/** What the opcodes do that only move, hash or reckon. The walk and the interpreter both go by these tables. */
import { crypto, opcodes as op } from 'bitcoinjs-lib';

/** How many items each takes off the stack, and which it puts back. Item 0 is the deepest of those taken. */
export const SHUFFLES = new Map<number, readonly [taken: number, returned: readonly number[]]>([
  [op.OP_NOP, [0, []]],
  [op.OP_DROP, [1, []]],
  [op.OP_DUP, [1, [0, 0]]],
  [op.OP_NIP, [2, [1]]],
  [op.OP_OVER, [2, [0, 1, 0]]],
  [op.OP_SWAP, [2, [1, 0]]],
  [op.OP_TUCK, [2, [1, 0, 1]]],
  [op.OP_ROT, [3, [1, 2, 0]]],
  [op.OP_2DROP, [2, []]],
  [op.OP_2DUP, [2, [0, 1, 0, 1]]],
  [op.OP_3DUP, [3, [0, 1, 2, 0, 1, 2]]],
  [op.OP_2OVER, [4, [0, 1, 2, 3, 0, 1]]],
  [op.OP_2SWAP, [4, [2, 3, 0, 1]]],
  [op.OP_2ROT, [6, [2, 3, 4, 5, 0, 1]]],
]);

export const HASH_FUNCTIONS = { sha256: crypto.sha256, ripemd160: crypto.ripemd160, sha1: crypto.sha1 };
export type HashName = keyof typeof HASH_FUNCTIONS;

/** The functions that each applies, in order. */
export const HASHES = new Map<number, readonly HashName[]>([
  [op.OP_RIPEMD160, ['ripemd160']],
  [op.OP_SHA1, ['sha1']],
  [op.OP_SHA256, ['sha256']],
  [op.OP_HASH160, ['sha256', 'ripemd160']],
  [op.OP_HASH256, ['sha256', 'sha256']],
]);

/** Each takes as many numbers as its function names, the deepest first. */
type Reckoning<Result> = (...numbers: number[]) => Result;

export const ARITHMETIC = new Map<number, Reckoning<number>>([
  [op.OP_1ADD, (a) => a + 1],
  [op.OP_1SUB, (a) => a - 1],
  [op.OP_NEGATE, (a) => -a],
  [op.OP_ABS, (a) => Math.abs(a)],
  [op.OP_ADD, (a, b) => a + b],
  [op.OP_SUB, (a, b) => a - b],
  [op.OP_MIN, (a, b) => Math.min(a, b)],
  [op.OP_MAX, (a, b) => Math.max(a, b)],
]);

export const COMPARISONS = new Map<number, Reckoning<boolean>>([
  [op.OP_NUMEQUAL, (a, b) => a === b],
  [op.OP_NUMNOTEQUAL, (a, b) => a !== b],
  [op.OP_LESSTHAN, (a, b) => a < b],
  [op.OP_GREATERTHAN, (a, b) => a > b],
  [op.OP_LESSTHANOREQUAL, (a, b) => a <= b],
  [op.OP_GREATERTHANOREQUAL, (a, b) => a >= b],
  [op.OP_WITHIN, (a, low, high) => low <= a && a < high],
]);

/** These ask only whether each number is zero. */
export const LOGIC = new Map<number, Reckoning<boolean>>([
  [op.OP_NOT, (a) => a === 0],
  [op.OP_0NOTEQUAL, (a) => a !== 0],
  [op.OP_BOOLAND, (a, b) => a !== 0 && b !== 0],
  [op.OP_BOOLOR, (a, b) => a !== 0 || b !== 0],
]);

/** Each is the opcode beside it, and then `OP_VERIFY`. */
export const VERIFIED = new Map<number, number>([
  [op.OP_EQUALVERIFY, op.OP_EQUAL],
  [op.OP_NUMEQUALVERIFY, op.OP_NUMEQUAL],
  [op.OP_CHECKSIGVERIFY, op.OP_CHECKSIG],
  [op.OP_CHECKMULTISIGVERIFY, op.OP_CHECKMULTISIG],
]);

export const MAX_NUMBER_BYTES = 4;
/** A lock time is unsigned and 32 bits long, so it may need a fifth byte for its sign. */
export const MAX_LOCK_BYTES = 5;
export const MAX_MULTISIG_KEYS = 20;
export const MAX_STACK_ITEMS = 1000;
