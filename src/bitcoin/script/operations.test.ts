// The walk and the interpreter share these tables, so libauth's virtual machine judges every row.
import { createVirtualMachineBCH } from '@bitauth/libauth';
import { concatBytes } from '@noble/hashes/utils.js';
import { opcodes as op } from 'bitcoinjs-lib';
import { expect, test } from 'vitest';
import { fromNumber, toNumber } from './instructions';
import { ARITHMETIC, COMPARISONS, HASHES, LOGIC, SHUFFLES, VERIFIED } from './operations';
import { evaluate } from './symbols';
import { assemble } from './testing/assemble';

const machine = createVirtualMachineBCH(true);
const named = (...tables) =>
  tables.flatMap((table) => [...table]).map(([opcode, row]) => [op[opcode], opcode, row]);

function stackAfter(numbers, opcode) {
  const outpoint = { outpointTransactionHash: new Uint8Array(32), outpointIndex: 0 };
  const { stack, error } = machine.evaluate({
    inputIndex: 0,
    sourceOutputs: [
      { lockingBytecode: concatBytes(assemble(numbers.join(' ')), Uint8Array.of(opcode)), valueSatoshis: 1n },
    ],
    transaction: {
      version: 2,
      locktime: 0,
      inputs: [{ ...outpoint, unlockingBytecode: new Uint8Array(), sequenceNumber: 0 }],
      outputs: [],
    },
  });
  expect(error).toBe(undefined);
  return stack;
}

test.each(named(SHUFFLES))('%s moves the items', (_, opcode, [taken, returned]) => {
  const items = [1, 2, 3, 4, 5, 6, 7];
  const [kept, moved] = [items.slice(0, 7 - taken), items.slice(7 - taken)];
  expect([...kept, ...returned.map((at) => moved[at])]).toEqual(stackAfter(items, opcode).map(toNumber));
});

test.each(named(HASHES))('%s hashes', (_, opcode, steps) => {
  expect([evaluate(fromNumber(300), steps)]).toEqual(stackAfter([300], opcode));
});

const tuples = (length) =>
  length === 0
    ? [[]]
    : tuples(length - 1).flatMap((start) => [-3, 0, 2, 300].map((last) => [...start, last]));

test.each(named(ARITHMETIC, COMPARISONS, LOGIC))('%s reckons', (_, opcode, reckon) => {
  for (const numbers of tuples(reckon.length))
    expect([fromNumber(reckon(...numbers))], String(numbers)).toEqual(stackAfter(numbers, opcode));
});

test.each(named(VERIFIED))('%s is its namesake and then OP_VERIFY', (name, _, opcode) => {
  expect(`${op[opcode]}VERIFY`).toBe(name);
});
