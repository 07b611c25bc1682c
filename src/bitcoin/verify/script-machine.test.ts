import { createVirtualMachineBCH } from '@bitauth/libauth';
import { hex } from '@scure/base';
import { opcodes, script as scripts } from 'bitcoinjs-lib';
import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { runScript } from './script-machine';
import { brokenRule } from '../testing/rules';

/** Words are numbers, `0x` data, or opcodes without their `OP_`. */
const assemble = (text) =>
  scripts.compile(
    text.split(' ').map((word) => {
      if (word.startsWith('0x')) return hex.decode(word.slice(2));
      return /^-?\d+$/.test(word) ? scripts.number.encode(Number(word)) : opcodes[`OP_${word}`];
    }),
  );

/** Here key `n` has the signature `n + 10`. */
const CONTEXT = {
  version: 2,
  locktime: 0,
  sequence: 0,
  isTapscript: false,
  isValid: (signature, key) => signature[0] === key[0] + 10,
};

const run = (text, context = {}) =>
  brokenRule(() => runScript(assemble(text), [], { ...CONTEXT, ...context }));

const digest = (...names) =>
  `0x${names.reduce((data, name) => createHash(name).update(data).digest(), Buffer.of(7)).toString('hex')}`;

const FALSE = 'the script does not end in success';
const EMPTY = 'the stack is empty';
const TIME = 500_000_000;
const IN_SECONDS = 0x40_0000;

/** Script, the rule that it breaks, and the transaction's fields. Both chains run these alike. */
const SHARED = [
  ['1'],
  ['-1'],
  ['0x0001'],
  ['0x8000'],
  ['0', FALSE],
  ['0x0000', FALSE],
  ['0x80', FALSE],
  ['0x0080', FALSE],
  ['1 1', FALSE],
  ['1 DROP', FALSE],
  ['DROP', EMPTY],
  ['DUP', EMPTY],
  ['1 0 DROP'],
  ['5 DUP EQUAL'],
  ['5 IFDUP EQUAL'],
  ['0 IFDUP 0 EQUAL'],
  ['2 3 SWAP 2 EQUALVERIFY 3 EQUAL'],
  ['0xaabbcc SIZE 3 EQUALVERIFY'],
  ['2 TOALTSTACK 3 FROMALTSTACK 2 EQUALVERIFY 3 EQUAL'],
  ['1 TOALTSTACK FROMALTSTACK FROMALTSTACK', EMPTY],
  ['1 1 VERIFY'],
  ['1 0 VERIFY', 'a condition is not met'],
  ['2 3 EQUAL', FALSE],
  ['1 2 3 EQUALVERIFY', 'the key does not match the script'],
  ['300 300 NUMEQUAL'],
  ['2 3 NUMEQUAL', FALSE],
  ['1 2 2 NUMEQUALVERIFY'],
  ['1 1 2 NUMEQUALVERIFY', 'a signature is missing'],
  ['9 0NOTEQUAL 1 EQUAL'],
  ['0 0NOTEQUAL', FALSE],
  ['100 200 ADD 300 EQUAL'],
  ['2 3 BOOLAND 1 EQUAL'],
  ['0 3 BOOLAND', FALSE],
  ['2 0 BOOLAND', FALSE],
  ['0 3 BOOLOR 1 EQUAL'],
  ['2 0 BOOLOR 1 EQUAL'],
  ['0 0 BOOLOR', FALSE],
  [`7 SHA256 ${digest('sha256')} EQUAL`],
  [`7 HASH256 ${digest('sha256', 'sha256')} EQUAL`],
  [`7 RIPEMD160 ${digest('ripemd160')} EQUAL`],
  [`7 HASH160 ${digest('sha256', 'ripemd160')} EQUAL`],

  ['1 IF 2 ELSE 3 ENDIF 2 EQUAL'],
  ['0 IF 2 ELSE 3 ENDIF 3 EQUAL'],
  ['1 NOTIF 2 ELSE 3 ENDIF 3 EQUAL'],
  ['0 NOTIF 2 ELSE 3 ENDIF 2 EQUAL'],
  ['1 0 IF DROP 0xaabb ENDIF'],
  ['1 0 IF IF 2 ELSE 3 ENDIF ENDIF'],
  ['1 IF 0 IF 2 ELSE 3 ENDIF ENDIF 3 EQUAL'],
  ['IF 1 ENDIF', EMPTY],
  ['1 1 IF', 'a branch is unbalanced'],
  ['1 ENDIF', 'a branch is unbalanced'],
  ['1 ELSE ENDIF', 'a branch is unbalanced'],
  ['1 RETURN', 'the script has an unknown opcode'],

  ['100 CHECKLOCKTIMEVERIFY', undefined, { locktime: 100 }],
  ['0 CHECKLOCKTIMEVERIFY DROP 1'],
  [`${TIME - 1} CHECKLOCKTIMEVERIFY`, undefined, { locktime: TIME - 1 }],
  [`${TIME} CHECKLOCKTIMEVERIFY`, undefined, { locktime: TIME, sequence: 0xffff_fffe }],
  ['4000000000 CHECKLOCKTIMEVERIFY', undefined, { locktime: 4_000_000_001 }],
  ['100 CHECKLOCKTIMEVERIFY', 'the lock time is too early', { locktime: 99 }],
  ['-1 CHECKLOCKTIMEVERIFY', 'the lock time is negative'],
  [`${TIME - 1} CHECKLOCKTIMEVERIFY`, 'the lock time is of the wrong type', { locktime: TIME }],
  [`${TIME} CHECKLOCKTIMEVERIFY`, 'the lock time is of the wrong type', { locktime: TIME - 1 }],
  ['100 CHECKLOCKTIMEVERIFY', 'the sequence is final', { locktime: 100, sequence: 0xffff_ffff }],

  ['144 CHECKSEQUENCEVERIFY', undefined, { sequence: 144 }],
  ['0 CHECKSEQUENCEVERIFY DROP 1'],
  [`${IN_SECONDS + 5} CHECKSEQUENCEVERIFY`, undefined, { sequence: IN_SECONDS + 6, version: 3 }],
  ['144 CHECKSEQUENCEVERIFY', 'the relative lock is too short', { sequence: 143 }],
  ['144 CHECKSEQUENCEVERIFY', 'the relative lock is too short', { sequence: 0x1_0000 + 143 }],
  ['144 CHECKSEQUENCEVERIFY', 'the relative lock is of the wrong type', { sequence: IN_SECONDS + 144 }],
  [`${IN_SECONDS + 5} CHECKSEQUENCEVERIFY`, 'the relative lock is of the wrong type', { sequence: 5 }],
  ['144 CHECKSEQUENCEVERIFY', 'the relative lock is not in force', { sequence: 144, version: 1 }],
  ['1 CHECKSEQUENCEVERIFY', 'the relative lock is not in force', { sequence: 2 ** 31 }],
  ['-1 CHECKSEQUENCEVERIFY', 'the relative lock is not in force', { sequence: 144 }],
];

test.each(SHARED)('judges %s', (script, rule, context) => {
  expect(run(script, context)).toBe(rule);
});

test("libauth's virtual machine passes and fails the same scripts", () => {
  const machine = createVirtualMachineBCH(true);
  for (const [script, rule, context] of SHARED) {
    const { version, locktime, sequence } = { ...CONTEXT, ...context };
    const outpoint = { outpointTransactionHash: new Uint8Array(32), outpointIndex: 0 };
    const inputs = [{ ...outpoint, unlockingBytecode: new Uint8Array(), sequenceNumber: sequence }];
    const state = machine.evaluate({
      inputIndex: 0,
      sourceOutputs: [{ lockingBytecode: assemble(script), valueSatoshis: 1n }],
      transaction: { version, locktime, inputs, outputs: [] },
    });
    expect([script, machine.stateSuccess(state) === true]).toEqual([script, rule === undefined]);
  }
});

describe('signatures', () => {
  const INVALID = 'the signature is not valid';
  const MALFORMED = 'the multisig is malformed';
  const keys = (count) => `${Array.from({ length: count }, (_, at) => at + 1).join(' ')} ${count}`;

  test.each([
    ['11 1 CHECKSIG', undefined],
    ['12 1 CHECKSIG', INVALID],
    ['0 1 CHECKSIG 0 EQUAL', undefined],
    ['11 1 CHECKSIGVERIFY 1', undefined],
    ['0 1 CHECKSIGVERIFY 1', 'a signature is missing'],
    [`0 11 12 2 ${keys(3)} CHECKMULTISIG`, undefined],
    [`0 11 13 2 ${keys(3)} CHECKMULTISIG`, undefined],
    [`0 12 13 2 ${keys(3)} CHECKMULTISIG`, undefined],
    [`0 11 12 2 ${keys(2)} CHECKMULTISIG`, undefined],
    [`0 30 1 ${keys(20)} CHECKMULTISIG`, undefined],
    ['0 0 0 CHECKMULTISIG', undefined],
    [`0 0 0 2 ${keys(3)} CHECKMULTISIG 0 EQUAL`, undefined],
    [`0 12 11 2 ${keys(3)} CHECKMULTISIG`, INVALID],
    [`0 11 11 2 ${keys(3)} CHECKMULTISIG`, INVALID],
    [`0 0 12 2 ${keys(3)} CHECKMULTISIG`, INVALID],
    [`1 11 1 ${keys(1)} CHECKMULTISIG`, MALFORMED],
    [`0 11 12 2 ${keys(1)} CHECKMULTISIG`, MALFORMED],
    [`11 1 ${keys(1)} CHECKMULTISIG`, EMPTY],
    [`0 11 1 ${keys(21)} CHECKMULTISIG`, 'a count is out of range'],
    [`0 -1 ${keys(1)} CHECKMULTISIG`, 'a count is out of range'],
    [`0 11 1 ${keys(2)} CHECKMULTISIGVERIFY 1`, undefined],
    [`0 0 1 ${keys(2)} CHECKMULTISIGVERIFY 1`, 'a signature is missing'],
    ['11 0 1 CHECKSIGADD', 'the script has an unknown opcode'],
  ])('judges %s', (script, rule) => expect(run(script)).toBe(rule));

  test.each([
    ['13 0 11 1 CHECKSIG 2 CHECKSIGADD 3 CHECKSIGADD 2 NUMEQUAL', undefined],
    ['0 0 11 1 CHECKSIG 2 CHECKSIGADD 3 CHECKSIGADD 2 NUMEQUAL', FALSE],
    ['12 0 1 CHECKSIGADD', INVALID],
    [`0 11 1 ${keys(1)} CHECKMULTISIG`, MALFORMED],
  ])('judges %s in a Taproot leaf', (script, rule) => {
    expect(run(script, { isTapscript: true })).toBe(rule);
  });
});

test.each([
  ['2 IF 1 ENDIF', 'a condition is neither empty nor 1'],
  ['0x00 NOTIF 1 ENDIF', 'a condition is neither empty nor 1'],
  ['1 0 IF NOP ENDIF', 'the script has an unknown opcode'],
  [`${2 ** 31} CHECKSEQUENCEVERIFY`, 'the relative lock is not in force'],
])('%s is refused, though consensus would let it pass', (script, rule) => expect(run(script)).toBe(rule));

test('a push that runs past the end is refused', () => {
  expect(brokenRule(() => runScript(Uint8Array.of(0x51, 5, 1), [], CONTEXT))).toBe('the script is cut short');
});
