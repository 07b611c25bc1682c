/** Runs a script once for each series of choices that a spender could make, and reports the runs that succeed. */
import { opcodes as op } from 'bitcoinjs-lib';
import type { NesteggError } from '../../common/errors';
import type { Chain } from '../../common/networks';
import { scriptProblems } from '../problems';
import { Branch, DEAD_END, type Guide } from './branch';
import { EFFECTS } from './effects';
import type { Instruction } from './instructions';
import { opcodeName } from './opcode-names';
import { walkProblems } from './problems';

/** Instructions run and items moved, over all runs. Counting them bounds the time that any script can take. */
const MAX_WORK = 200_000;

const NESTING = new Map([
  [op.OP_IF, 1],
  [op.OP_NOTIF, 1],
  [op.OP_ELSE, 0],
  [op.OP_ENDIF, -1],
]);

export const isKnownOpcode = (opcode: number): boolean => NESTING.has(opcode) || EFFECTS.has(opcode);

/** Whether each `OP_ELSE` and `OP_ENDIF` has its `OP_IF`, and the other way round. */
export function isBalanced(instructions: readonly Instruction[]): boolean {
  let depth = 0;
  for (const { opcode } of instructions) {
    if (depth === 0 && (opcode === op.OP_ELSE || opcode === op.OP_ENDIF)) return false;
    depth += NESTING.get(opcode) ?? 0;
  }
  return depth === 0;
}

/**
 * Calls `onSuccess` for each run that ends with a true item, which may yet rule the run out through `require`.
 * Returns the first fault that it met in the script, if any.
 */
export function walk(
  instructions: readonly Instruction[],
  chain: Chain,
  onSuccess: (branch: Branch) => void,
): (() => NesteggError) | undefined {
  const unknown = instructions.find(({ opcode, data }) => !data && !isKnownOpcode(opcode));
  if (unknown) throw walkProblems.unknownOpcode({ opcode: opcodeName(unknown.opcode, chain) });
  if (!isBalanced(instructions)) throw scriptProblems.unknown();

  // Each run repeats the choices of the one before, but for the last that has an option left.
  const choices: { taken: number; readonly count: number }[] = [];
  let [made, work] = [0, 0];
  let firstFault: (() => NesteggError) | undefined;
  const guide: Guide = {
    choose: (count) => (choices[made++] ??= { taken: 0, count }).taken,
    blame: (fault) => (firstFault ??= fault),
    cannotFollow: (opcode) => walkProblems.cannotFollow({ opcode: opcodeName(opcode, chain) }),
    charge: (amount) => {
      if ((work += amount) > MAX_WORK) throw walkProblems.tooManyBranches();
    },
  };
  do {
    made = 0;
    try {
      onSuccess(run(instructions, new Branch(guide)));
    } catch (error) {
      if (error !== DEAD_END) throw error;
    }
    for (let last; (last = choices.at(-1)) && ++last.taken === last.count;) choices.pop();
  } while (choices.length > 0);
  return firstFault;
}

function run(instructions: readonly Instruction[], branch: Branch): Branch {
  const conditions: boolean[] = [];
  for (const { opcode, data } of instructions) {
    const isRunning = !conditions.includes(false);
    branch.guide.charge(1);
    branch.opcode = opcode;
    if (opcode === op.OP_IF || opcode === op.OP_NOTIF)
      conditions.push(isRunning && branch.isTrue(branch.pop()) === (opcode === op.OP_IF));
    else if (opcode === op.OP_ELSE) conditions.push(!conditions.pop());
    else if (opcode === op.OP_ENDIF) conditions.pop();
    else if (isRunning && data) branch.push(data);
    else if (isRunning) EFFECTS.get(opcode)?.(branch);
  }
  branch.require(branch.isTrue(branch.pop()));
  return branch;
}
