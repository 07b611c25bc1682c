import { hex } from '@scure/base';
import { expect, test } from 'vitest';
import { assemble, keyNamed } from '../../bitcoin/script/testing/assemble';
import { scriptVault } from '../../bitcoin/script/testing/spending';
import { addressOf, hexOf, refusalOf } from '../testing/samples';
import { readCertificate } from '.';

const [A, B] = [...'AB'].map((letter) => hex.encode(keyNamed(letter).publicKey));
const HASH = 'ab'.repeat(32);
const wif = keyNamed('B').revealWif('btc');
const opcodes = `1956441600 OP_CHECKLOCKTIMEVERIFY OP_DROP ${B} OP_CHECKSIG`;
const bytes = `04 00ee9c74 b1 75 21 ${B} ac`;
const PLAIN = '1956441600 CLTV DROP B CHECKSIG';
const addressFor = (script) => addressOf(scriptVault(script, { network: 'btc' }));
const codesOf = (text) => readCertificate(text).warnings.map(({ code }) => code);

test.each([
  [`21 ${A} ad ${bytes}`, `A CHECKSIGVERIFY ${PLAIN}`],
  [`${A} OP_CHECKSIGVERIFY // Alice\n${opcodes} # then me`, `A CHECKSIGVERIFY ${PLAIN}`],
  [
    `OP_IF\n # refund\n ${opcodes}\nOP_ELSE # them\n ${A} OP_CHECKSIG\nOP_ENDIF`,
    `IF ${PLAIN} ELSE A CHECKSIG ENDIF`,
  ],
  [`4320 OP_CSV OP_DROP // wait 30 days\r\n${B} OP_CHECKSIG`, '4320 CSV DROP B CHECKSIG'],
  [JSON.stringify(['4320', 'OP_CSV', 'OP_DROP', B, 'OP_CHECKSIG'], null, 1), '4320 CSV DROP B CHECKSIG'],
  [`2\nSWAP\nDROP\nDROP\n${B}\nCHECKSIG`, '2 SWAP DROP DROP B CHECKSIG'],
  [`# ${opcodes}`, PLAIN],
  [`${bytes}\n750 added later`, PLAIN],
  [`${bytes}\n68${HASH.slice(2)} 0`, PLAIN],
  [`Redeem: ${opcodes}\nscriptPubKey: OP_HASH160 ${HASH.slice(24)} OP_EQUAL`, PLAIN],
  [`Made with OP_CHECKLOCKTIMEVERIFY, see savings.CSV:\n${opcodes}\nIF FOUND, CALL 555`, PLAIN],
  [`${HASH.slice(2)}ad\n1956441675\n${bytes}\n68000`, PLAIN],
  [`${bytes}\n\nThen OP_EQUALVERIFY fails:\n${opcodes}`, PLAIN],
])('a script is read whole: %#', (text, script) => {
  expect(hexOf(readCertificate(`${text}\nKey: ${wif}`).vault)).toBe(hex.encode(assemble(script)));
});

test.each([
  `${A} CHECKSIGVERFY ${opcodes.replaceAll('OP_', '')}`,
  `<server key> OP_CHECKSIGVERIFY ${opcodes}`,
  `${A.slice(0, -1)} OP_CHECKSIGVERIFY ${opcodes}`,
  `4320 OP_CSV DORP ${B} OP_CHECKSIG`,
  `4 320 OP_CSV OP_DROP ${B} OP_CHECKSIG`,
  `a8 20 ${HASH} 88\n${bytes}`,
  `21${A.slice(0, -1)}?ad\n${bytes}`,
  `63 ${bytes} 67 21 ${A} ac`,
  `21${B}ad0400ee9c74b1\n7521${A.slice(0, -2)}`,
  `21${A}ad21${B}ac\n7364 02e? 10b2 68`,
])('a piece of a script is not opened at its own address: %#', (text) => {
  expect(refusalOf(`${text}\nKey: ${wif}`)).toMatch(/^BAD_CERTIFICATE.*only a part of it/);
});

test('an address shows that a script is whole, whatever stands beside it', () => {
  const text = `a8 20 ${HASH} 88\n${bytes}\nAddress: ${addressFor(PLAIN)}`;
  expect(hexOf(readCertificate(text).vault)).toBe(hex.encode(assemble(PLAIN)));
});

test.each(['1956441600 CLTV DROP 1', '144 CSV'])('%s, with no key, opens beside its address', (script) => {
  const text = `Script: ${hex.encode(assemble(script))}\nAddress: ${addressFor(script)}`;
  expect([addressOf(readCertificate(text).vault), codesOf(text)]).toEqual([
    addressFor(script),
    ['OPEN_TO_ANYONE'],
  ]);
  expect(refusalOf(text.replace(/\S+$/, addressFor(PLAIN)))).toMatch(/^BAD_CERTIFICATE/);
});

test('a swap’s text may state the other side’s lock, and its hidden value', () => {
  const swap = `IF SHA256 0x${HASH} EQUALVERIFY 900000 CLTV DROP A ELSE 900100 CLTV DROP B ENDIF CHECKSIG`;
  const text = `${hex.encode(assemble(swap))}\nAddress: ${addressFor(swap)}`;
  expect(codesOf(`${text}\nLock time: 900000`)).toEqual([]);
  expect(codesOf(`${text}\nSecret: ${'12'.repeat(32)}`)).toEqual(['OTHER_KEY']);
});
