import { expect, test } from 'vitest';
import { lockFits, lockIn, lockOfScript, pushOf, readLock, scriptText, squeeze } from './values';

const HASH = '79b000887626b294a914501a4cd226b58b235983';
const KEY = `02${'5'.repeat(64)}`;
const TAIL = `b17576a914${HASH}88ac`;
const OPCODES = `OP_NOP2 OP_DROP OP_DUP OP_HASH160 20 0x${HASH} OP_EQUALVERIFY OP_CHECKSIG`;

test('gaps, dashes and unseen characters go, and wide letters become plain', () => {
  expect(squeeze(' a-b–c\u200b\nｄ ')).toBe('abcd');
});

test.each([
  ['0x04 AB cO lI z0x', '04abc011?0?'],
  ['wsh(pk([a/1’] é))', "wsh(pk([a/1']?))"],
  [`4 0x000cbd72 ${OPCODES}`, `04000cbd72${TAIL}`],
  [`5 0x00286bee00 ${OPCODES}`, `0500286bee00${TAIL}`],
  [`???00??bd72 ${OPCODES}`, `0400??bd72${TAIL}`],
  [`0x000cbd72 ${OPCODES.replace('OP_DUP', 'OP_D?').replace('VERIFY', 'VERFY')}`, `04000cbd72${TAIL}`],
  [`OP_16 ${OPCODES.replace('20 0x', '20 0?')}`, `60${TAIL}`],
  [
    `1924992000 OP_CHECKLOCKTIMEVERIFY OP_DROP OP_DUP OP_HASH160 ${HASH} OP_EQUALVERIFY OP_CHECKSIG`,
    `04000cbd72${TAIL}`,
  ],
  [`500 OP_CLTV OP_DROP ${KEY} OP_CHECKSIG`, `02f401b17521${KEY}ac`],
  [`500 op_cltv op_drop 65 0x04${'5'.repeat(128)} op_checksig`, `02f401b1754104${'5'.repeat(128)}ac`],
])('reads the script %s', (typed, text) => {
  expect(scriptText(typed)).toBe(text);
});

test.each([
  ['1924992000', 1_924_992_000],
  [' 1924 9920 00 ', 1_924_992_000],
  ['1,000,000', 1_000_000],
  ['850.000', 850_000],
  ['4294967294', 4_294_967_294],
  ['2031-01-01', 1_924_992_000],
  ['2031 1 1', 1_924_992_000],
  ['1 de enero de 2031, 0:30 UTC', 1_924_993_800],
  ['2031-01-01 01:00', 1_924_995_600],
  ['0', undefined],
  ['4294967295', undefined],
  ['19249?2000', undefined],
  ['x1,000', undefined],
  ['1,000x', undefined],
])('reads the lock %s as %s', (text, lock) => {
  expect(lockIn(text)).toBe(lock);
});

test('a date that cannot be read says why', () => {
  expect(() => readLock('01/02/2031')).toThrow(expect.objectContaining({ code: 'BAD_DATE' }));
});

test.each([
  ['1,924,993,800', true],
  ['1?????38 00', true],
  ['19249938?', false],
  ['?24993800', false],
  ['1924992000', false],
  ['1 January 2031', true],
  ['203?-01-01', true],
  ['2 January 2031', false],
  ['1 January 2031, 00:?0 UTC', true],
  ['1 January 2031, 00:00 UTC', false],
  ['(', false],
])('whether %s may be half past midnight on 1 January 2031: %s', (text, fits) => {
  expect(lockFits(text, 1_924_993_800)).toBe(fits);
});

test.each([
  [`04000cbd72${TAIL}`, 1_924_992_000],
  [`0500286bee00b?7?76`, 4e9],
  [`${pushOf(7)}${TAIL}`, 7],
  [`21${KEY}ad02f401b1`, 500],
  ['wsh(and_v(v:pk(?),after(500)))', 500],
  ['wsh(and_v(v:pk(?),after(5?0)))', undefined],
  [`04000c?d72${TAIL}`, undefined],
  [`04000c3d00${TAIL}`, undefined],
  [`04000cbd${TAIL}`, undefined],
  [`21${KEY}ad02f401b175`, undefined],
])('the lock of %s is %s', (script, lock) => {
  expect(lockOfScript(script)).toBe(lock);
});
