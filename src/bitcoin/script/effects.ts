/** What each opcode does to a branch. It goes by what a miner could include: the relay rules come later. */
import { opcodes as op } from 'bitcoinjs-lib';
import { isHeightLock } from '../../common/locks';
import { fromSequence } from '../locks/delays';
import { scriptProblems } from '../problems';
import type { Branch } from './branch';
import { fromNumber, toNumber } from './instructions';
import * as table from './operations';
import { walkProblems } from './problems';
import { derive, isKnown, type Value } from './symbols';

type Effect = (branch: Branch) => void;

/** No median time past can exceed the largest 32-bit time. */
const UNREACHABLE_LOCK = 0xffff_ffff;
/** BIP 112: with this bit set, the opcode does nothing. */
const NO_DELAY_FLAG = 2 ** 31;
/** BIP 68: the unit, and the count. */
const DELAY_BITS = 0x40_ffff;

/** Longer numbers fail on Bitcoin and pass on Bitcoin Cash, and the walk knows neither. */
function numberIn(value: Value, branch: Branch): number {
  if (!isKnown(value) || value.length > table.MAX_NUMBER_BYTES) throw branch.cannotFollow();
  return toNumber(value);
}

function popCount(branch: Branch, most: number): number {
  const count = numberIn(branch.pop(), branch);
  branch.require(count >= 0 && count <= most);
  return count;
}

function shuffle(branch: Branch, taken: number, returned: readonly number[]): void {
  const items = branch.take(taken);
  branch.push(...returned.flatMap((at) => items[at] ?? []));
}

const reachDown =
  (keepsOriginal: boolean): Effect =>
  (branch) => {
    const depth = popCount(branch, table.MAX_STACK_ITEMS);
    const places = [...Array(depth + 1).keys()];
    shuffle(branch, depth + 1, [...places.slice(keepsOriginal ? 0 : 1), 0]);
  };

/** One of the numbers may be the spender's. */
const compare =
  (holds: (...numbers: number[]) => boolean): Effect =>
  (branch) => {
    const values = branch.take(holds.length);
    const asked = values.find((value) => !isKnown(value));
    const numbers = values.map((value) => (value === asked ? undefined : numberIn(value, branch)));
    const answer = branch.ask(asked ?? new Uint8Array(), {
      name: `${branch.opcode} ${numbers.join()}`,
      isTrueOf: (bytes) => holds(...numbers.map((number) => number ?? toNumber(bytes))),
      samples: numbers.flatMap((at) => (at === undefined ? [] : [at, at + 1, at - 1])).map(fromNumber),
    });
    branch.push(fromNumber(answer));
  };

const checkMultisig: Effect = (branch) => {
  const keys = branch.take(popCount(branch, table.MAX_MULTISIG_KEYS));
  const signatures = branch.take(popCount(branch, keys.length));
  // The opcode has always taken one item too many.
  branch.pop();
  for (const key of keys) branch.noteKey(key);
  if (signatures.length > 0 && branch.guide.choose(2) === 1) return branch.push(fromNumber(false));
  signatures.forEach((signature, index) => {
    const stillNeeded = signatures.length - index;
    const key = keys.splice(0, 1 + branch.guide.choose(keys.length - stillNeeded + 1)).at(-1);
    if (key) branch.assumeSigned(signature, key);
  });
  branch.push(fromNumber(true));
};

function peekLock(branch: Branch): number {
  const value = branch.pop();
  if (!isKnown(value)) throw branch.cannotFollow();
  branch.push(value);
  branch.require(toNumber(value) >= 0, scriptProblems.negativeLock);
  branch.require(value.length <= table.MAX_LOCK_BYTES, scriptProblems.lockOutOfRange);
  return toNumber(value);
}

/** A transaction has one lock time, so of several the latest counts, and all must be of one type. */
const checkLocktime: Effect = (branch: Branch) => {
  const locktime = peekLock(branch);
  const earlier = branch.locktime ?? locktime;
  branch.require(locktime < UNREACHABLE_LOCK, scriptProblems.lockOutOfRange);
  branch.require(isHeightLock(earlier) === isHeightLock(locktime), walkProblems.mixedLocks);
  branch.locktime = Math.max(earlier, locktime);
};

const checkSequence: Effect = (branch: Branch) => {
  const operand = peekLock(branch);
  if (operand & NO_DELAY_FLAG) return;
  const sequence = operand & DELAY_BITS;
  const earlier = branch.sequence ?? sequence;
  branch.require(fromSequence(earlier).unit === fromSequence(sequence).unit, walkProblems.mixedLocks);
  branch.sequence = Math.max(earlier, sequence);
};

const verify: Effect = (branch) => branch.require(branch.isTrue(branch.pop()));

function duplicateIfTrue(branch: Branch): void {
  const top = branch.pop();
  branch.push(...(branch.isTrue(top) ? [top, top] : [top]));
}

function pushSize(branch: Branch): void {
  const top = branch.pop();
  branch.push(top, derive(top, ['size']));
}

function fromAlternate(branch: Branch): void {
  const top = branch.alternate.pop();
  branch.require(top);
  branch.push(top);
}

function checkSignature(branch: Branch): void {
  const key = branch.pop();
  branch.push(fromNumber(branch.checkSignature(branch.pop(), key)));
}

const each = <Row>(rows: ReadonlyMap<number, Row>, effectOf: (row: Row) => Effect): [number, Effect][] =>
  [...rows].map(([opcode, row]) => [opcode, effectOf(row)]);

/** Every opcode that the walk knows, but for pushes and branching. */
export const EFFECTS: ReadonlyMap<number, Effect> = new Map<number, Effect>([
  ...each(table.SHUFFLES, (row) => (branch) => shuffle(branch, ...row)),
  ...each(table.HASHES, (steps) => (branch) => branch.push(derive(branch.pop(), steps))),
  ...each(table.COMPARISONS, compare),
  ...each(table.ARITHMETIC, (reckon) => (branch) => {
    const numbers = branch.take(reckon.length).map((value) => numberIn(value, branch));
    branch.push(fromNumber(reckon(...numbers)));
  }),
  ...each(table.LOGIC, (holds) => (branch) => {
    const bits = branch.take(holds.length).map((value) => Number(branch.isTrue(value)));
    branch.push(fromNumber(holds(...bits)));
  }),
  ...each(table.VERIFIED, (opcode) => (branch) => {
    EFFECTS.get(opcode)?.(branch);
    verify(branch);
  }),
  [op.OP_VERIFY, verify],
  [op.OP_RETURN, (branch) => branch.require(false)],
  [op.OP_IFDUP, duplicateIfTrue],
  [op.OP_SIZE, pushSize],
  [op.OP_DEPTH, (branch) => branch.push(fromNumber(branch.depth()))],
  [op.OP_PICK, reachDown(true)],
  [op.OP_ROLL, reachDown(false)],
  [op.OP_TOALTSTACK, (branch) => branch.alternate.push(branch.pop())],
  [op.OP_FROMALTSTACK, fromAlternate],
  [op.OP_EQUAL, (branch) => branch.push(fromNumber(branch.isEqual(branch.pop(), branch.pop())))],
  [op.OP_CHECKSIG, checkSignature],
  [op.OP_CHECKMULTISIG, checkMultisig],
  [op.OP_CHECKLOCKTIMEVERIFY, checkLocktime],
  [op.OP_CHECKSEQUENCEVERIFY, checkSequence],
]);
