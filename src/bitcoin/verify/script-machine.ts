/** Runs a script for `interpreter.ts`, under the rules by which nodes relay. An opcode that it does not know fails. */
import { opcodes as op } from 'bitcoinjs-lib';
import { equalBytes } from '../bytes';
import { spendProblems } from '../problems';
import { fromNumber, instructionsOf, isShortest, isTrue, toNumber } from '../script/instructions';
import * as table from '../script/operations';

export interface ScriptContext {
  readonly version: number;
  readonly locktime: number;
  readonly sequence: number;
  /** `legacy` is P2SH on Bitcoin, and `cash` is P2SH on Bitcoin Cash. */
  readonly dialect: 'legacy' | 'cash' | 'segwit' | 'tapscript';
  /** Of the input script. Bitcoin Cash allows signature checks in step with it. */
  readonly inputBytes?: number;
  readonly isValid: (signature: Uint8Array, publicKey: Uint8Array) => boolean;
}

const MAX_ITEM_BYTES = 520;
/** Pushes do not count, and each key of a multisig that runs does. Taproot has no such limit. */
const MAX_OPERATIONS = 201;

export function insist(holds: unknown, rule: string): asserts holds {
  if (!holds) throw spendProblems.failedCheck({ rule });
}

function numberIn(item: Uint8Array, maxBytes: number): number {
  insist(item.length <= maxBytes, 'a number is too long');
  // The last byte may hold only the sign, if the byte before has no room for it.
  const [last = 1, before = 0] = [...item].reverse();
  insist((last & 0x7f) !== 0 || before >= 0x80, 'a number is not in its shortest form');
  return toNumber(item);
}

class Stack {
  readonly alternate: Uint8Array[] = [];
  multisigKeys = 0;
  /** As Bitcoin Cash counts them: none for empty signatures, and else one for each key. */
  signatureChecks = 0;

  constructor(readonly items: Uint8Array[]) {}

  push(...values: (Uint8Array | number | boolean)[]): void {
    this.items.push(...values.map((value) => (typeof value === 'object' ? value : fromNumber(value))));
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

  /** The deepest first. */
  take(count: number): Uint8Array[] {
    return Array.from({ length: count }, () => this.pop()).reverse();
  }

  popNumber(): number {
    return numberIn(this.pop(), table.MAX_NUMBER_BYTES);
  }

  popCount(most: number): number {
    const count = this.popNumber();
    insist(count >= 0 && count <= most, 'a count is out of range');
    return count;
  }
}

interface Rules extends ScriptContext {
  /** Bitcoin relays no P2SH spend whose script holds one of its signatures, and `OP_0` is an empty one. */
  readonly bansEmptySignature: boolean;
}

type Operation = (stack: Stack, context: Rules) => void;

const reckonWith =
  (reckon: (...numbers: number[]) => number | boolean): Operation =>
  (stack) =>
    stack.push(reckon(...stack.take(reckon.length).map((item) => numberIn(item, table.MAX_NUMBER_BYTES))));

const thenVerify =
  (opcode: number, rule: string): Operation =>
  (stack, context) => {
    OPERATIONS.get(opcode)?.(stack, context);
    insist(isTrue(stack.pop()), rule);
  };

const reachDown =
  (keepsOriginal: boolean): Operation =>
  (stack) => {
    const items = stack.take(stack.popCount(table.MAX_STACK_ITEMS) + 1);
    stack.push(...items.slice(keepsOriginal ? 0 : 1), ...items.slice(0, 1));
  };

/** A key of another form fails the script, even beside an empty signature. */
function passes(
  signature: Uint8Array,
  key: Uint8Array,
  { dialect, isValid, bansEmptySignature }: Rules,
): boolean {
  insist(signature.length > 0 || !bansEmptySignature, 'an empty signature is found in the script');
  const isCompressed = key.length === 33 && (key[0] === 2 || key[0] === 3);
  const isUncompressed = key.length === 65 && key[0] === 4;
  insist(
    dialect === 'tapscript' ? key.length === 32 : isCompressed || (isUncompressed && dialect !== 'segwit'),
    'a key has the wrong form',
  );
  return signature.length > 0 && isValid(signature, key);
}

/** Only an empty signature may fail without failing the script. */
function isSigned(publicKey: Uint8Array, signature: Uint8Array, context: Rules): boolean {
  const isValid = passes(signature, publicKey, context);
  insist(isValid || signature.length === 0, 'the signature is not valid');
  return isValid;
}

const checkSignature: Operation = (stack, context) => {
  const isValid = isSigned(stack.pop(), stack.pop(), context);
  stack.signatureChecks += Number(isValid);
  stack.push(isValid);
};

/** From the last key down, as nodes go, and no further than they do. */
const checkMultisig: Operation = (stack, context) => {
  const keys = stack.take(stack.popCount(table.MAX_MULTISIG_KEYS));
  const signatures = stack.take(stack.popCount(table.MAX_MULTISIG_KEYS));
  insist(
    context.dialect !== 'tapscript' && stack.pop().length === 0 && signatures.length <= keys.length,
    'the multisig is malformed',
  );
  stack.multisigKeys += keys.length;
  const isBlank = signatures.every(({ length }) => length === 0);
  if (!isBlank) stack.signatureChecks += keys.length;
  for (const [at, key] of [...keys.entries()].reverse()) {
    const signature = signatures.at(-1);
    if (signature && signatures.length <= at + 1 && passes(signature, key, context)) signatures.pop();
  }
  insist(signatures.length === 0 || isBlank, 'the signature is not valid');
  stack.push(signatures.length === 0);
};

/** BIP 65. */
const checkLocktime: Operation = (stack, { locktime, sequence }) => {
  const needed = numberIn(stack.peek(), table.MAX_LOCK_BYTES);
  insist(needed >= 0, 'the lock time is negative');
  insist(needed < 500_000_000 === locktime < 500_000_000, 'the lock time is of the wrong type');
  insist(locktime >= needed, 'the lock time is too early');
  insist(sequence !== 0xffff_ffff, 'the sequence is final');
};

/** BIP 112. */
const checkSequence: Operation = (stack, { version, sequence }) => {
  const needed = numberIn(stack.peek(), table.MAX_LOCK_BYTES);
  if (needed > 0 && needed & (2 ** 31)) return;
  insist(needed >= 0 && version >= 2 && sequence < 2 ** 31, 'the relative lock is not in force');
  insist((needed & 0x40_0000) === (sequence & 0x40_0000), 'the relative lock is of the wrong type');
  insist((sequence & 0xffff) >= (needed & 0xffff), 'the relative lock is too short');
};

const each = <Row>(rows: Iterable<[number, Row]>, make: (row: Row) => Operation): [number, Operation][] =>
  [...rows].map(([opcode, row]) => [opcode, make(row)]);

const OPERATIONS: ReadonlyMap<number, Operation> = new Map<number, Operation>([
  ...each(table.SHUFFLES, ([taken, returned]) => (stack) => {
    const items = stack.take(taken);
    stack.push(...returned.flatMap((at) => items[at] ?? []));
  }),
  ...each(table.HASHES, (names) => (stack) => {
    for (const name of names) stack.push(table.HASH_FUNCTIONS[name](stack.pop()));
  }),
  ...each(table.ARITHMETIC, reckonWith),
  ...each([...table.COMPARISONS, ...table.LOGIC], reckonWith),
  [op.OP_IFDUP, (stack) => isTrue(stack.peek()) && stack.push(stack.peek())],
  [op.OP_SIZE, (stack) => stack.push(stack.peek().length)],
  [op.OP_DEPTH, (stack) => stack.push(stack.items.length)],
  [op.OP_PICK, reachDown(true)],
  [op.OP_ROLL, reachDown(false)],
  [op.OP_TOALTSTACK, (stack) => stack.alternate.push(stack.pop())],
  [op.OP_FROMALTSTACK, (stack) => stack.push(new Stack(stack.alternate).pop())],
  [op.OP_VERIFY, thenVerify(op.OP_NOP, 'a condition is not met')],
  [op.OP_RETURN, () => insist(false, 'a condition is not met')],
  [op.OP_EQUAL, (stack) => stack.push(equalBytes(stack.pop(), stack.pop()))],
  [op.OP_EQUALVERIFY, thenVerify(op.OP_EQUAL, 'the key does not match the script')],
  [op.OP_NUMEQUALVERIFY, thenVerify(op.OP_NUMEQUAL, 'a signature is missing')],
  [op.OP_CHECKSIG, checkSignature],
  [op.OP_CHECKSIGVERIFY, thenVerify(op.OP_CHECKSIG, 'a signature is missing')],
  [op.OP_CHECKMULTISIG, checkMultisig],
  [op.OP_CHECKMULTISIGVERIFY, thenVerify(op.OP_CHECKMULTISIG, 'a signature is missing')],
  [
    op.OP_CHECKSIGADD,
    (stack, context) => {
      insist(context.dialect === 'tapscript', 'the script has an unknown opcode');
      const [publicKey, count] = [stack.pop(), stack.popNumber()];
      stack.push(count + Number(isSigned(publicKey, stack.pop(), context)));
    },
  ],
  [op.OP_CHECKLOCKTIMEVERIFY, checkLocktime],
  [op.OP_CHECKSEQUENCEVERIFY, checkSequence],
]);

function popCondition(stack: Stack, { dialect }: ScriptContext): boolean {
  const condition = stack.pop();
  insist(
    dialect === 'legacy' ||
      dialect === 'cash' ||
      condition.length === 0 ||
      equalBytes(condition, Uint8Array.of(1)),
    'a condition is neither empty nor 1',
  );
  return isTrue(condition);
}

/** Throws unless the script ends with one true item. */
export function runScript(script: Uint8Array, items: Uint8Array[], context: ScriptContext): void {
  const instructions = instructionsOf(script);
  insist(instructions, 'the script is cut short');
  const hasZero = instructions.some(({ opcode }) => opcode === op.OP_0);
  const rules = { ...context, bansEmptySignature: hasZero && context.dialect === 'legacy' };
  const stack = new Stack(items);
  const branches: boolean[] = [];
  for (const instruction of instructions) {
    const { opcode, data } = instruction;
    const isRunning = branches.every(Boolean);
    if (opcode === op.OP_IF || opcode === op.OP_NOTIF) {
      branches.push(isRunning && popCondition(stack, context) === (opcode === op.OP_IF));
    } else if (opcode === op.OP_ELSE || opcode === op.OP_ENDIF) {
      insist(branches.length > 0, 'a branch is unbalanced');
      const taken = branches.pop();
      if (opcode === op.OP_ELSE) branches.push(!taken);
    } else if (data) {
      insist(data.length <= MAX_ITEM_BYTES, 'a push is too long');
      insist(!isRunning || isShortest(instruction), 'a push is not in its shortest form');
      if (isRunning) stack.push(data);
    } else {
      const operation = OPERATIONS.get(opcode);
      insist(operation, 'the script has an unknown opcode');
      if (isRunning) operation(stack, rules);
    }
    insist(stack.items.length + stack.alternate.length <= table.MAX_STACK_ITEMS, 'the stack is too deep');
  }
  const operations = instructions.filter(({ data }) => !data).length + stack.multisigKeys;
  insist(context.dialect === 'tapscript' || operations <= MAX_OPERATIONS, 'the script has too many opcodes');
  insist(
    context.dialect !== 'cash' || stack.signatureChecks <= ((context.inputBytes ?? Infinity) + 60) / 43,
    'the script has too many signature checks for its size',
  );
  insist(branches.length === 0, 'a branch is unbalanced');
  insist(stack.items.length === 1 && isTrue(stack.pop()), 'the script does not end in success');
}
