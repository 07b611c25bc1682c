import { expect, test } from 'vitest';
import { refusal } from '../../common/testing/refusal';
import { decodeText, startsWith } from './decode';

const bytes = (text) => Buffer.from(text, 'latin1');
const littleEndian = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from('Zoë'), 'Zoë'],
  ['UTF-8 with a mark', Buffer.from('\ufeffZoë'), 'Zoë'],
  ['Windows-1252', bytes('Zo\xeb and Ren\xe9e'), 'Zoë and Renée'],
  ['Windows-1252 with two accents together', bytes('cora\xe7\xe3o'), 'coração'],
  ['Windows-1252 with a pair that is UTF-8 by chance', bytes('\xc9\xbb \xe9 '), 'É» é '],
  ['UTF-8 words with a bad byte', Buffer.concat([Buffer.from('李明 '), bytes('\xff')]), '李明 \ufffd'],
  ['UTF-8 quotes with a bad byte', Buffer.concat([Buffer.from('“a” '), bytes('\xff')]), '“a” \ufffd'],
  ['UTF-16LE that only its mark tells', littleEndian('\ufeff李明'), '李明'],
  ['UTF-16BE that only its mark tells', littleEndian('\ufeff李明').swap16(), '李明'],
  ['UTF-16LE without a mark', littleEndian('Zoë 李'), 'Zoë 李'],
  ['UTF-16BE without a mark', littleEndian('Zoë 李').swap16(), 'Zoë 李'],
  ['UTF-16 with little ASCII', littleEndian(`${'李'.repeat(14)}ab`), `${'李'.repeat(14)}ab`],
  ['nothing', new Uint8Array(), ''],
])('reads %s', (_, input, text) => expect(decodeText(input)).toBe(text));

test.each([
  ['one at the end', `${'a'.repeat(31)}\0`],
  ['padding', `abcd${'\0'.repeat(60)}`],
  ['some far from the start', 'a'.repeat(4096) + 'a\0'.repeat(500)],
])('zero bytes do not make a text UTF-16: %s', (_, text) => expect(decodeText(bytes(text))).toBe(text));

test.each([
  ['%PDF-1.7', /that PDF/],
  ['psbt\xff\x01', /partly signed/],
  ['PK\x03\x04word/', /word-processor document or an archive/],
  ['\xd0\xcf\x11\xe0\xa1\xb1', /word-processor document or an archive/],
])('a file that starts with %j is named', (start, cause) => {
  expect(() => decodeText(bytes(start))).toThrow(cause);
  expect(() => decodeText(bytes(start.slice(0, 3)))).not.toThrow();
});

test.each([
  ['a string', (length) => 'a'.repeat(length)],
  ['UTF-8', (length) => Buffer.alloc(length, 'a')],
  ['UTF-16', (length) => Buffer.alloc(2 * length, 'a\0')],
])('%s may have a million characters', (_, ofLength) => {
  expect(decodeText(ofLength(1_000_000)).length).toBe(1_000_000);
  expect(refusal(() => decodeText(ofLength(1_000_001))).code).toBe('TOO_LARGE');
});

test('a signature may lie further in', () => {
  expect([0, 4].map((offset) => startsWith(bytes('RIFFWEBP'), 'WEBP', offset))).toEqual([false, true]);
});
