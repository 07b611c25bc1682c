import { hex } from '@scure/base';
import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import { NOTATIONS } from '../testing/notations';
import {
  addressOf,
  claimedBy,
  cluesFrom,
  hexOf,
  inFours,
  meaningOf,
  refusalOf,
  sampleVault,
} from '../testing/samples';
import { readCertificate } from '.';
import { findDamagedScripts, findScripts } from './scripts';

const vault = sampleVault({ form: 'key' });
const wif = vault.key.revealWif('btc');
const publicKey = hex.encode(vault.key.publicKey);
const withLock = (lock) => `${lock} OP_CHECKLOCKTIMEVERIFY OP_DROP ${publicKey} OP_CHECKSIG`;
const lockOf = (input) => readCertificate(input).vault.script.locktime;

test.each([
  ['btcd', `OP_DATA_3 0x50f80c OP_CLTV OP_DROP OP_DATA_33 0x${publicKey} OP_CHECKSIG`],
  ['Core’s tests', `0x03 0x50f80c CHECKLOCKTIMEVERIFY DROP 0x21 0x${publicKey} CHECKSIG`],
  ['hodl.py', `850000 OP_HODL OP_DROP ${publicKey} OP_CHECKSIG`],
])('a script as in %s', (_, script) => {
  expect(claimedBy(findScripts, `Script: ${script} Add it, or ELSE`)).toEqual([script]);
  expect(hexOf(readCertificate(script).vault)).toBe(`0350f80cb17521${publicKey}ac`);
});

test.each(['VERIFY', ' OP_NOT'])('a script that goes on with %j is another', (more) => {
  expect(claimedBy(findScripts, withLock(850_000) + more)).toEqual([withLock(850_000) + more]);
});

test.each([' ENDIF', ' ELSE'])('a script that goes on with %j is not whole', (more) => {
  expect(claimedBy(findScripts, withLock(850_000) + more)).toEqual([]);
});

test('a script in hex ends where its hex does', () => {
  expect(claimedBy(findScripts, `${hexOf(vault)}Key`)).toEqual([hexOf(vault)]);
  expect(claimedBy(findScripts, `${hexOf(vault)}AB`)).toEqual([`${hexOf(vault)}AB`]);
});

test.each([
  'B17576A9',
  'b1752102',
  'b1754104',
  '7576a914',
  'CLTV DROP DUP',
  'CLTV DROP 33 0x031b84c5',
  'OP_DROP OP_DUP',
])('%s is what remains of a script', (text) =>
  expect(cluesFrom(findDamagedScripts, 'damage', text)).toEqual(['script']),
);

test('talk of opcodes is no damage', () =>
  expect(claimedBy(findDamagedScripts, 'CLTV drops a hint')).toEqual([]));

test('a key that ends like a push does not join the script after it', () => {
  const key = 'cQcc2Cs5hiDG97ARcmorfF4aLHGgH8kpA6ktBvftBe8Bm5Dhuw4C';
  expect(lockOf(`${key} 04254d195db17576a9143a72f711c436e95b1cb88fc3992d83103f320e2688ac`)).toBe(
    1_561_939_237,
  );
});

test.each([
  [`04807eaa83b17521${publicKey}ac`, /^UNSPENDABLE_SCRIPT.*negative/],
  [`04807eaa83 b1 75 21${publicKey} ac`, /^UNSPENDABLE_SCRIPT.*negative/],
  [withLock('-61505152'), /^UNSPENDABLE_SCRIPT.*negative/],
  [withLock('807eaa83'), /^UNSPENDABLE_SCRIPT.*negative/],
  [withLock('OP_1NEGATE'), /^UNSPENDABLE_SCRIPT.*negative/],
  [withLock('1924992000000'), /^UNSPENDABLE_SCRIPT.*never be reached/],
  [`0450f80c00b17521${publicKey}ac`, /^UNSPENDABLE_SCRIPT.*shortest/],
  [`4c0350f80cb17521${publicKey}ac`, /^UNSPENDABLE_SCRIPT.*shortest/],
  [`${hexOf(vault)} ${testKey(2).revealWif('btc')}`, /^KEY_MISMATCH/],
  [`${hexOf(vault)} ${wif.replace(/.$/, 'x')}`, /key is damaged/],
  [`${hexOf(vault)} ${inFours(wif.slice(0, 20) + wif.slice(21))}`, /key is damaged/],
  [`${hexOf(vault)} X${wif.slice(1)}`, /key is damaged/],
  [`${hexOf(vault)} ${wif.slice(0, 30)}`, /key is damaged/],
  [`${wif} ${hexOf(vault).slice(0, -4)}`, /script is damaged/],
  [`${wif} ${hexOf(vault).slice(1)}`, /script is damaged/],
  [`14 25 4d 19 5d b1 75 21${publicKey}ac`, /script is damaged/],
  [
    `${hexOf(vault)}\n${hexOf(sampleVault())}`,
    new RegExp(`${addressOf(vault)}.* and ${addressOf(sampleVault())}`),
  ],
])('refuses with the cause: %#', (input, refusal) => expect(refusalOf(input)).toMatch(refusal));

let vaults;
const vaultsOfEachShape = () =>
  (vaults ??= ['key', 'key-hash'].flatMap((form) =>
    [true, false].flatMap((compressed) =>
      [8, 850_000, 1_924_992_000, 2 ** 31].map((locktime) =>
        sampleVault({ form, locktime, key: testKey(3, compressed) }),
      ),
    ),
  ));

test.each(Object.entries(NOTATIONS))('a key and a script as %s', (_, write) => {
  for (const vault of vaultsOfEachShape()) {
    const found = readCertificate(`Key: ${vault.key.revealWif('btc')}\nScript: ${write(vault)}\n`);
    expect(meaningOf(found)).toMatchObject({ script: hexOf(vault), key: vault.key.revealWif('btc') });
    expect(addressOf(found.vault)).toBe(addressOf(vault));
  }
});

const COINBIN = '../shared/vectors/coinbin.json';
test('coinb.in’s published vectors', ({ skip }) => {
  if (!existsSync(COINBIN)) {
    console.warn(`Not run: ${COINBIN} is not beside this checkout.`);
    skip(`${COINBIN} is absent`);
  }
  const { vectors } = JSON.parse(readFileSync(COINBIN, 'utf8'));
  expect(vectors.length).toBeGreaterThan(0);
  for (const { script, address, locktime } of vectors) {
    const { vault } = readCertificate(script, { network: 'btc-testnet3' });
    expect([addressOf(vault), vault.script.locktime, vault.key]).toEqual([address, locktime, undefined]);
  }
});
