import { base64, hex } from '@scure/base';
import * as scure from '@scure/btc-signer';
import { expect, test } from 'vitest';
import { isPsbt, readPsbt, unsignedOf, writePsbt } from './format';

const theirs = new scure.Transaction();
theirs.addInput({ txid: 'ab'.repeat(32), index: 3 });
theirs.addOutput({ script: hex.decode(`0014${'cd'.repeat(20)}`), amount: 1000n });
const bytes = theirs.toPSBT();
const text = base64.encode(bytes);
const mailed = `\uFEFF> ${text.replace(/.{6}/g, '$&\r\n> ')}`;

test.each([
  ['a binary file', bytes],
  ['base64', text],
  ['hex', hex.encode(bytes)],
  ['hex in capitals, in a file', Buffer.from(hex.encode(bytes).toUpperCase())],
  ['a quoted mail', mailed],
  ['a mail saved as UTF-16', Buffer.from(mailed, 'utf16le')],
  ['text in quotation marks', `"${text}"`],
  ['text from a word processor', `“\u00A0${text}\u200B”`],
])('a PSBT is read from %s', (_, input) => {
  expect([isPsbt(input), writePsbt(readPsbt(input))]).toEqual([true, bytes]);
});

test('its unsigned transaction is the one that @scure/btc-signer put in', () => {
  expect(unsignedOf(readPsbt(bytes)).toHex()).toBe(hex.encode(theirs.unsignedTx));
});

test.each([
  ['nothing', ''],
  ['a certificate', '{"version":1}'],
  ['a plain transaction', theirs.unsignedTx],
  ['a sentence that has one in it', `Sign ${text}`],
])('%s is no PSBT', (_, input) => {
  expect(isPsbt(input)).toBe(false);
  expect(() => readPsbt(input)).toThrow('not a PSBT');
});

test('one that is cut short is refused', () => {
  for (const input of [bytes.slice(0, -9), text.slice(0, -5), theirs.toPSBT(2).slice(0, -9)]) {
    expect(() => readPsbt(input)).toThrow('damaged');
  }
});

test('a file over 30 MB is refused unread', () => {
  const file = new Uint8Array(30_000_001);
  file.set(bytes.subarray(0, 5));
  expect(() => readPsbt(file)).toThrow('larger than any standard transaction');
  expect(() => readPsbt(file.subarray(0, -1))).toThrow('damaged');
});
