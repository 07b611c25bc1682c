import { describe, expect, test } from 'vitest';
import { lockBeforeHex, lockBeforeOpcodes } from './lock-push';
import { Sheet } from './sheet';

/** The lock as it was written, and its readings. */
function lockAtEnd(read, text) {
  const sheet = Sheet.of(text);
  const lock = read(sheet, sheet.text.length);
  return lock && [sheet.originalOf({ start: lock.start, end: sheet.text.length }), ...lock.pushes];
}

function isAmbiguous(read, text) {
  const sheet = Sheet.of(text);
  return read(sheet, sheet.text.length).isAmbiguous;
}

describe('in hex', () => {
  test.each([
    ['', '04000cbd72', ['04000cbd72']],
    ['Script: 0x', '04000CBD72', ['04000cbd72']],
    ['Script', '0350f80c', ['0350f80c']],
    ['face ', '05 807e aa83 00', ['05807eaa8300']],
    ['', '0111', ['0111']],
    ['', '4c0350f80c', ['4c0350f80c']],
    ['', '080000000000000001', ['080000000000000001']],
    ['', '04 00 02 bd 72', ['040002bd72', '02bd72']],
    ['Script04 00 ', '02bd72', ['02bd72', '040002bd72']],
    ...['00', '4f', '51', '5A', '60'].map((small) => ['Script: ', small, [small.toLowerCase()]]),
    ['Script', '58', ['58']],
    ['The vault ', '58', ['58']],
    ['The code ', '58', ['58']],
    ['Line 12: ', '58', ['58']],
    ['12 to ', '58', ['58']],
  ])('%j then %j', (label, lock, pushes) => {
    expect(lockAtEnd(lockBeforeHex, label + lock)).toEqual([lock, ...pushes]);
    expect(isAmbiguous(lockBeforeHex, label + lock)).toBe(false);
  });

  test.each([
    '',
    'Script',
    '50',
    '61',
    '58 61',
    'x58 61',
    '4000cbd72',
    'a04000cbd72',
    '04000cbd',
    '0350f80c and',
    '14254d195d',
    '14 25 4d 19 5d',
    '14254D19  5d',
    '19 5d',
    'Script:19 5d',
  ])('%j is no lock', (text) => expect(lockAtEnd(lockBeforeHex, text)).toBeUndefined());
});

describe('among opcodes', () => {
  test.each([
    ['OP_0', '00'],
    ['OP_1', '51'],
    ['op_16', '60'],
    ['OP_PUSHNUM_8', '58'],
    ['OP_1NEGATE', '4f'],
    ['OP_PUSHNUM_NEG1', '4f'],
    ['4 0x000cbd72', '04000cbd72'],
    ['0x04 0x000cbd72', '04000cbd72'],
    ['0x000cbd72', '04000cbd72'],
    ['OP_PUSHBYTES_3 50f80c', '0350f80c'],
    ['OP_DATA_3 0x50f80c', '0350f80c'],
    ['PUSHDATA(3)[50f80c', '0350f80c'],
    ['OP_PUSHDATA1 3 0x50f80c', '4c0350f80c'],
    ['0', '00'],
    ['8', '58'],
    ['128', '028000'],
    ['1,924,992,000', '04000cbd72'],
    ['000CBD72', '04000cbd72'],
    ['807eaa8300', '05807eaa8300'],
    ['-5', '4f'],
    ['1924992000000', '05ffffffff00'],
  ])('%s pushes %s', (lock, push) => {
    expect(lockAtEnd(lockBeforeOpcodes, `Script: ${lock}`)).toEqual([lock, push]);
    expect(isAmbiguous(lockBeforeOpcodes, lock)).toBe(false);
  });

  test.each([
    ['', '1 924 992 000', '04000cbd72'],
    ['', '19249\n92000', '04000cbd72'],
    ['Lock time 850000\n', '850000', '0350f80c'],
    ['It should be ', '850000', '0350f80c'],
    ['- ', '850000', '0350f80c'],
    ['Script,', '850000', '0350f80c'],
    ['OP_1 was wrong: ', '850000', '0350f80c'],
    ['0x12 was wrong: ', '850000', '0350f80c'],
    ['', '80851470', '0480851470'],
    ['', '-850000', '4f'],
  ])('after %j, %j most likely pushes %s', (label, lock, push) => {
    expect(lockAtEnd(lockBeforeOpcodes, label + lock).slice(0, 2)).toEqual([lock, push]);
  });

  test('a number that could be decimal or hex keeps both readings', () => {
    expect(lockAtEnd(lockBeforeOpcodes, '401209')).toEqual(['401209', '03391f06', '03401209']);
  });

  test.each([
    ['401209', true],
    ['1924992000', false],
    // A gap lets the last digit stand alone, which is a likely lock. Is the whole number one too?
    ['999999 9', true],
    ['1000000 0', false],
    ['123000000 0', false],
    ['123000000 1', true],
    ['429496729 4', true],
    ['429496729 5', false],
  ])('%s is ambiguous: %s', (text, expected) => expect(isAmbiguous(lockBeforeOpcodes, text)).toBe(expected));

  test.each([
    '',
    'Script:',
    'OP_17',
    '4 0x0cbd72',
    '0x0cbd7',
    'OP_PUSHBYTES_4 50f80c',
    'PUSHDATA(4)[50f80c]',
    '00cbd72',
    '0850000',
    '12345678901234',
    'z850000',
    'OP_SWAP 850000',
    'ELSE 850000',
    'IF OP_8',
    'CHECKSIGVERIFY 850000',
  ])('%j is no lock', (text) => expect(lockAtEnd(lockBeforeOpcodes, text)).toBeUndefined());
});
