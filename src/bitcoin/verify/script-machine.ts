/** Runs a script for `interpreter.ts`. It knows the opcodes of miniscript and of lock scripts, and refuses the rest. */
import { crypto, opcodes as op, script as scripts } from 'bitcoinjs-lib';
import { equalBytes } from '../bytes';
import { spendProblems } from '../problems';

export interface ScriptContext {
  readonly version: number;
  readonly locktime: number;
  readonly sequence: number;
  readonly isTapscript: boolean;
  readonly isValid: (signature: Uint8Array, publicKey: Uint8Array) => boolean;
}

export function insist(holds: unknown, rule: string): asserts holds {
  if (!holds) throw spendProblems.failedCheck({ rule });
}

class Stack {
  readonly alternate: Uint8Array[] = [];

  constructor(readonly items: Uint8Array[]) {}

  push(...values: (Uint8Array | number | boolean)[]): void {
    this.items.push(
      ...values.map((value) => (typeof value === 'object' ? value : scripts.number.encode(Number(value)))),
    );
  }

  peek(): Uint8Array {
    const top = this.items.at(-1);
    insist(top, 'the stack is empty');
    return top;
  }

  pop(): Uint8Array {
    const top = this.peek();
    this.items.pop();
    return top;
  }

  popNumber(): number {
    return scripts.number.decode(this.pop());
  }

  popMany(): Uint8Array[] {
    const count = this.popNumber();
    insist(count >= 0 && count <= 20, 'a count is out of range');
    return Array.from({ length: count }, () => this.pop());
  }
}

/** Zero and negative zero are false. */
const isTrue = (item: Uint8Array): boolean =>
  item.some((byte, at) => (at === item.length - 1 ? byte & 0x7f : byte) !== 0);

type Operation = (stack: Stack, context: ScriptContext) => void;

const hashWith =
  (hash: (data: Uint8Array) => Uint8Array): Operation =>
  (stack) =>
    stack.push(hash(stack.pop()));

const combineWith =
  (combine: (a: number, b: number) => number | boolean): Operation =>
  (stack) =>
    stack.push(combine(stack.popNumber(), stack.popNumber()));

const thenVerify =
  (operation: Operation, rule: string): Operation =>
  (stack, context) => {
    operation(stack, context);
    insist(isTrue(stack.pop()), rule);
  };

/** Only an empty signature may fail without failing the script. */
function isSigned(publicKey: Uint8Array, signature: Uint8Array, context: ScriptContext): boolean {
  if (signature.length === 0) return false;
  insist(context.isValid(signature, publicKey), 'the signature is not valid');
  return true;
}

const equal: Operation = (stack) => stack.push(equalBytes(stack.pop(), stack.pop()));
const numbersEqual = combineWith((a, b) => a === b);
const checkSignature: Operation = (stack, context) => stack.push(isSigned(stack.pop(), stack.pop(), context));

const checkMultisig: Operation = (stack, context) => {
  const [keys, signatures] = [stack.popMany(), stack.popMany()];
  insist(
    !context.isTapscript && stack.pop().length === 0 && signatures.length <= keys.length,
    'the multisig is malformed',
  );
  if (signatures.length > 0 && signatures.every(({ length }) => length === 0)) return stack.push(false);
  for (const key of keys)
    if (signatures[0]?.length && context.isValid(signatures[0], key)) signatures.shift();
  insist(signatures.length === 0, 'the signature is not valid');
  stack.push(true);
};

/** BIP 65. */
const checkLocktime: Operation = (stack, { locktime, sequence }) => {
  const needed = scripts.number.decode(stack.peek(), 5);
  insist(needed >= 0, 'the lock time is negative');
  insist(needed < 500_000_000 === locktime < 500_000_000, 'the lock time is of the wrong type');
  insist(locktime >= needed, 'the lock time is too early');
  insist(sequence !== 0xffff_ffff, 'the sequence is final');
};

/** BIP 112. */
const checkSequence: Operation = (stack, { version, sequence }) => {
  const needed = scripts.number.decode(stack.peek(), 5);
  insist(
    needed >= 0 && needed < 2 ** 31 && version >= 2 && sequence < 2 ** 31,
    'the relative lock is not in force',
  );
  insist((needed & 0x40_0000) === (sequence & 0x40_0000), 'the relative lock is of the wrong type');
  insist((sequence & 0xffff) >= (needed & 0xffff), 'the relative lock is too short');
};

const OPERATIONS = new Map<number, Operation>([
  [op.OP_DROP, (stack) => stack.pop()],
  [op.OP_DUP, (stack) => stack.push(stack.peek())],
  [op.OP_IFDUP, (stack) => isTrue(stack.peek()) && stack.push(stack.peek())],
  [op.OP_SWAP, (stack) => stack.push(stack.pop(), stack.pop())],
  [op.OP_SIZE, (stack) => stack.push(stack.peek().length)],
  [op.OP_TOALTSTACK, (stack) => stack.alternate.push(stack.pop())],
  [op.OP_FROMALTSTACK, (stack) => stack.push(new Stack(stack.alternate).pop())],
  [op.OP_VERIFY, thenVerify(() => undefined, 'a condition is not met')],
  [op.OP_EQUAL, equal],
  [op.OP_EQUALVERIFY, thenVerify(equal, 'the key does not match the script')],
  [op.OP_NUMEQUAL, numbersEqual],
  [op.OP_NUMEQUALVERIFY, thenVerify(numbersEqual, 'a signature is missing')],
  [op.OP_0NOTEQUAL, (stack) => stack.push(stack.popNumber() !== 0)],
  [op.OP_ADD, combineWith((a, b) => a + b)],
  [op.OP_BOOLAND, combineWith((a, b) => a !== 0 && b !== 0)],
  [op.OP_BOOLOR, combineWith((a, b) => a !== 0 || b !== 0)],
  [op.OP_HASH160, hashWith(crypto.hash160)],
  [op.OP_HASH256, hashWith(crypto.hash256)],
  [op.OP_SHA256, hashWith(crypto.sha256)],
  [op.OP_RIPEMD160, hashWith(crypto.ripemd160)],
  [op.OP_CHECKSIG, checkSignature],
  [op.OP_CHECKSIGVERIFY, thenVerify(checkSignature, 'a signature is missing')],
  [op.OP_CHECKMULTISIG, checkMultisig],
  [op.OP_CHECKMULTISIGVERIFY, thenVerify(checkMultisig, 'a signature is missing')],
  [
    op.OP_CHECKSIGADD,
    (stack, context) => {
      insist(context.isTapscript, 'the script has an unknown opcode');
      const [publicKey, count] = [stack.pop(), stack.popNumber()];
      stack.push(count + Number(isSigned(publicKey, stack.pop(), context)));
    },
  ],
  [op.OP_CHECKLOCKTIMEVERIFY, checkLocktime],
  [op.OP_CHECKSEQUENCEVERIFY, checkSequence],
]);

/** Throws unless the script ends with one true item. */
export function runScript(script: Uint8Array, items: Uint8Array[], context: ScriptContext): void {
  const chunks = scripts.decompile(script);
  insist(chunks, 'the script is cut short');
  const stack = new Stack(items);
  const branches: boolean[] = [];
  for (const chunk of chunks) {
    const isRunning = branches.every(Boolean);
    if (chunk === op.OP_IF || chunk === op.OP_NOTIF) {
      const condition = isRunning ? stack.pop() : new Uint8Array();
      insist(
        condition.length === 0 || equalBytes(condition, Uint8Array.of(1)),
        'a condition is neither empty nor 1',
      );
      branches.push(isTrue(condition) === (chunk === op.OP_IF));
    } else if (chunk === op.OP_ELSE || chunk === op.OP_ENDIF) {
      insist(branches.length > 0, 'a branch is unbalanced');
      const taken = branches.pop();
      if (chunk === op.OP_ELSE) branches.push(!taken);
    } else if (typeof chunk !== 'number' || scripts.isPushOnly([chunk])) {
      if (isRunning) stack.push(...scripts.toStack([chunk]));
    } else {
      const operation = OPERATIONS.get(chunk);
      insist(operation, 'the script has an unknown opcode');
      if (isRunning) operation(stack, context);
    }
  }
  insist(branches.length === 0, 'a branch is unbalanced');
  insist(stack.items.length === 1 && isTrue(stack.pop()), 'the script does not end in success');
}
