import { bech32, hex } from '@scure/base';
import { expect, test } from 'vitest';
import { cluesFrom, inFours } from '../testing/samples';
import { findLabelled, findNsecKeys, keyFromHex } from './labels';

const digits = '1a'.repeat(32);
const read = (text) => cluesFrom(findLabelled, 'labelled', text);
const valueIn = (text) => read(text)[0]?.value;

test.each([
  ['server key', ['Server key', 'serverPubkey', 'signer_public_key', 'Clave del servidor']],
  ['server key', ['Clave pública del servidor']],
  ['revocation key', ['Revocation key', 'revocation_pubkey', 'Clave de revocación']],
  ['per-commitment point', ['Per-commitment point', 'Punto de compromiso']],
  ['base secret', ['Base secret', 'delayed_payment_basepoint_secret', 'base key', 'Secreto base']],
  ['public key', ['Public key', 'userPubkey', 'Clave pública']],
  ['secret key', ['Key', 'My key', 'userKey', 'privkey', 'Secret', 'Clave secreta', 'Clave privada']],
  ['words', ['Words', 'mnemonic', 'Seed phrase', 'Palabras', 'Palabras de recuperación']],
])('the %s goes by %j', (label, names) => {
  for (const name of names) {
    expect(read(`${name}: ${digits}`), name).toEqual([{ label, value: digits }]);
    expect(read(`${name} id: ${digits}`), name).toEqual([]);
  }
});

test.each(['Delay', 'to_self_delay', 'Espera', 'Espera de salida', 'Espera en bloques'])('%s', (name) => {
  expect(read(`${name}: 144`)).toEqual([{ label: 'delay', value: '144' }]);
  expect(read(`${name} id: 144`)).toEqual([]);
});

test.each([
  `key=${digits}`,
  `Key :\n  0x${digits.toUpperCase()}.`,
  `{"key":"${digits}"}`,
  `„key“: “${digits}”`,
  `1. Key: ${inFours(digits)}`,
  `> Key: ${digits.slice(0, 40)}\r\n> ${digits.slice(40)}`,
])('hex is read from %j', (text) => expect(valueIn(text)).toBe(digits));

test('a public key has 66 digits', () => expect(valueIn(`pubkey: 02${digits}`)).toBe(`02${digits}`));

test.each([
  `Monkey: ${digits}`,
  `Key: ${digits.slice(1)}`,
  `Key: ${digits}abc`,
  `Key: not ${digits}`,
  'Delay: about 144',
  'Delay: unknown {"value":144}',
  'Words: ""',
  'Words: "", "next": 1',
])('nothing is read from %j', (text) => expect(read(text)).toEqual([]));

test.each([
  ['Words: zoo wrong\r\nmore', 'zoo wrong'],
  ['{"mnemonic":"zoo wrong"}', 'zoo wrong'],
  ['Delay: 26,000 blocks.', '26,000 blocks'],
  ['Delay: 144BLOCKS', '144BLOCKS'],
  ['Delay: 2 días', '2 días'],
  ['Delay: 2\u00a0days', '2\u00a0days'],
  ['Delay: 2 \n weeks', '2 \n weeks'],
  ['Delay: 1\u00a0mes.', '1\u00a0mes'],
  ['Delay: 3  meses Server: unknown', '3  meses'],
  ['Delay: 1\u00a0day (default)', '1\u00a0day'],
  ['Delay: 1  day   Network: bitcoin', '1  day'],
  ['Delay: 1\tweek\tok', '1\tweek'],
  ['Delay: 7\ndays from the deposit', '7\ndays'],
  ['Espera: 144\nDía de creación: lunes', '144'],
  ['Delay: 144\nSecond key (backup): none', '144'],
  ['Delay: 144\nYear 2025', '144'],
  ['Delay: 1024\nBlock height: 800000', '1024'],
  ['Delay: 1024  Block height: 800000', '1024'],
  ['Delay: 144\nSecond key: none', '144'],
  ['Delay: 144\nDays left: 3', '144'],
  ['Delay: 144\nblockchain: bitcoin', '144'],
  ['Delay: 144\nMessage: hi', '144'],
  ['Delay: 144\nSecret: unknown', '144'],
  ['Delay: 144   Server: unknown', '144'],
  ['Delay: 144\n100 more', '144'],
  ['Delay: 144 6321', '144'],
  ['{"delay":144,"a":1}', '144'],
  ['Delay: 1.5 days', '1.5 days'],
  ['Delay: 604 672', '604 672'],
  ['{"exitDelay":{"type":"seconds","value":"604672"}}', '604672 second'],
  ['{"exitDelay":{"value":144,"type":"blocks"}}', '144 block'],
])('%j gives %j', (text, value) => expect(valueIn(text)).toBe(value));

test('a key in hex has 64 digits', () => {
  expect(hex.encode(keyFromHex(digits).revealSecret())).toBe(digits);
  expect(() => keyFromHex(`${digits}1`)).toThrow(/secret key is damaged/);
});

test('a Nostr key is read, or called damaged', () => {
  const nsec = bech32.encodeFromBytes('nsec', hex.decode(digits));
  expect(hex.encode(cluesFrom(findNsecKeys, 'key', inFours(nsec))[0].key.revealSecret())).toBe(digits);
  expect(cluesFrom(findNsecKeys, 'damage', nsec.replace(/.$/, 'b'))).toEqual(['key']);
});
