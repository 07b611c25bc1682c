import { createVirtualMachineBCH } from '@bitauth/libauth';
import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { assemble } from '../script/testing/assemble';
import { runScript } from './script-machine';
import { brokenRule } from '../testing/rules';

/** Here key `n` has the signature `n + 10`. */
const CONTEXT = {
  version: 2,
  locktime: 0,
  sequence: 0,
  dialect: 'segwit',
  isValid: (signature, key) => signature[0] === key[1] + 10,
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
  ['1 RETURN', 'a condition is not met'],
  ['1 0 IF RETURN ENDIF NOP'],
  ['1 RESERVED', 'the script has an unknown opcode'],

  ['7 8 DEPTH 2 EQUALVERIFY DROP'],
  ['7 8 9 2 PICK 7 EQUALVERIFY 2DROP 7 EQUAL'],
  ['7 8 9 2 ROLL 7 EQUALVERIFY DROP 8 EQUAL'],
  ['7 1 PICK', EMPTY],
  ['7 -1 ROLL', 'a count is out of range'],
  [`7 SHA1 ${digest('sha1')} EQUAL`],
  ['0x8000 1ADD'],
  ['0x7f00 1ADD', 'a number is not in its shortest form'],
  ['0x80 1ADD', 'a number is not in its shortest form'],
  ['raw:0107', 'a push is not in its shortest form'],
  ['raw:4c027777', 'a push is not in its shortest form'],
  ['1 0 IF raw:0107 ENDIF'],
  [`0x${'07'.repeat(520)}`],
  [`1 0 IF 0x${'07'.repeat(521)} ENDIF`, 'a push is too long'],
  [`1${' NOP'.repeat(201)}`],
  [`1${' NOP'.repeat(202)}`, 'the script has too many opcodes'],
  [`1 TOALTSTACK${' 1'.repeat(999)}`, FALSE],
  [`1 TOALTSTACK${' 1'.repeat(1000)}`, 'the stack is too deep'],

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
  [`${2 ** 31} CHECKSEQUENCEVERIFY`, undefined, { version: 1 }],
  [`${IN_SECONDS + 5} CHECKSEQUENCEVERIFY`, undefined, { sequence: IN_SECONDS + 6, version: 3 }],
  ['144 CHECKSEQUENCEVERIFY', 'the relative lock is too short', { sequence: 143 }],
  ['144 CHECKSEQUENCEVERIFY', 'the relative lock is too short', { sequence: 0x1_0000 + 143 }],
  ['144 CHECKSEQUENCEVERIFY', 'the relative lock is of the wrong type', { sequence: IN_SECONDS + 144 }],
  [`${IN_SECONDS + 5} CHECKSEQUENCEVERIFY`, 'the relative lock is of the wrong type', { sequence: 5 }],
  ['144 CHECKSEQUENCEVERIFY', 'the relative lock is not in force', { sequence: 144, version: 1 }],
  ['1 CHECKSEQUENCEVERIFY', 'the relative lock is not in force', { sequence: 2 ** 31 }],
  ['-1 CHECKSEQUENCEVERIFY', 'the relative lock is not in force', { sequence: 144 }],
];

test.each(SHARED)('judges shared script %#', (script, rule, context) => {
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
  const key = (n, prefix = '02', bytes = 32) => `0x${prefix}${n.toString(16).padStart(2, '0').repeat(bytes)}`;
  const keys = (count) => `${Array.from({ length: count }, (_, at) => key(at + 1)).join(' ')} ${count}`;
  const xOnly = (n) => key(n, '');

  test.each([
    [`11 ${key(1)} CHECKSIG`, undefined],
    [`12 ${key(1)} CHECKSIG`, INVALID],
    [`0 ${key(1)} CHECKSIG 0 EQUAL`, undefined],
    [`11 ${key(1)} CHECKSIGVERIFY 1`, undefined],
    [`0 ${key(1)} CHECKSIGVERIFY 1`, 'a signature is missing'],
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
    [key(1, '03'), 'segwit', true],
    [key(1, '04', 64), 'cash', true],
    [key(1, '04', 64), 'segwit', false],
    [key(1, '06', 64), 'cash', false],
    [key(1, '04'), 'cash', false],
    [key(1, '02', 64), 'cash', false],
    [xOnly(1), 'segwit', false],
    [key(1), 'tapscript', false],
  ])('the key %s has a form that %s scripts take: %s', (form, dialect, isTaken) => {
    expect(run(`0 ${form} CHECKSIG NOT`, { dialect })).toBe(isTaken ? undefined : 'a key has the wrong form');
  });

  test('in P2SH on Bitcoin, an empty signature fails a script that has OP_0', () => {
    const judge = (empty) => run(`${empty} ${key(1, '04', 64)} CHECKSIG NOT`, { dialect: 'legacy' });
    expect([judge('0'), judge('1 NOT')]).toEqual(['an empty signature is found in the script', undefined]);
    expect(run(`0 DROP 11 ${key(1)} CHECKSIG`, { dialect: 'legacy' })).toBe(undefined);
  });

  test('a multisig minds the form of only those keys that it comes to', () => {
    expect(run(`0 12 1 7 ${key(2)} 2 CHECKMULTISIG`)).toBe(undefined);
    expect(run(`0 0 0 2 7 ${key(2)} 2 CHECKMULTISIG NOT`)).toBe(undefined);
    expect(run(`0 11 1 ${key(1)} 7 2 CHECKMULTISIG`)).toBe('a key has the wrong form');
  });

  test('the keys of a multisig count among the 201 opcodes', () => {
    const withNops = (count) => run(`0 13 1 ${keys(3)} CHECKMULTISIG${' NOP'.repeat(count)}`);
    expect([withNops(197), withNops(198)]).toEqual([undefined, 'the script has too many opcodes']);
  });

  const twoOfThree = `${xOnly(1)} CHECKSIG ${xOnly(2)} CHECKSIGADD ${xOnly(3)} CHECKSIGADD 2 NUMEQUAL`;
  test.each([
    [`13 0 11 ${twoOfThree}`, undefined],
    [`0 0 11 ${twoOfThree}`, FALSE],
    [`12 0 ${xOnly(1)} CHECKSIGADD`, INVALID],
    [`1${' NOP'.repeat(202)}`, undefined],
    [`0 11 1 ${keys(1)} CHECKMULTISIG`, MALFORMED],
  ])('judges %s in a Taproot leaf', (script, rule) => {
    expect(run(script, { dialect: 'tapscript' })).toBe(rule);
  });
});

test.each([
  ['2 IF 1 ENDIF', 'a condition is neither empty nor 1'],
  ['0x00 NOTIF 1 ENDIF', 'a condition is neither empty nor 1'],
  ['1 0 IF NOP4 ENDIF', 'the script has an unknown opcode'],
])('%s is refused, though consensus would let it pass', (script, rule) => expect(run(script)).toBe(rule));

test.each(['legacy', 'cash'])('in a %s script, a condition may be any value', (dialect) => {
  expect(run('2 IF 0x00 NOTIF 1 ENDIF ENDIF', { dialect })).toBe(undefined);
});

test('a number has at most four bytes, as on Bitcoin', () => {
  expect([run(`${2 ** 31 - 1} 1ADD`), run(`${2 ** 31} 1ADD`)]).toEqual([undefined, 'a number is too long']);
});

test('a push that runs past the end is refused', () => {
  expect(brokenRule(() => runScript(Uint8Array.of(0x51, 5, 1), [], CONTEXT))).toBe('the script is cut short');
});
