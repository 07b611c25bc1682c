import { bech32, bech32m, hex } from '@scure/base';
import { pbkdf2Sync } from 'node:crypto';
import { expect, test } from 'vitest';
import ark from '../../bitcoin/fixtures/ark.json';
import { bip32 } from '../../bitcoin/keys/bip32';
import { PrivateKey } from '../../bitcoin/keys/keys';
import { testKey } from '../../bitcoin/testing/spends';
import { addressOf, claimedBy, cluesFrom, refusalOf, warningsOf } from '../testing/samples';
import { readCertificate } from '.';
import { findArk } from './ark';

const nsec = bech32.encodeFromBytes('nsec', hex.decode(ark.userKey));
const [{ arkAddress, exitLeaf, address }] = ark.vectors;
const server = `Server key: ${ark.serverPubkey}`;
const wif = PrivateKey.fromSecret(hex.decode(ark.userKey)).revealWif('btc-signet');
const otherKey = testKey().revealWif('btc-signet');

test.each([
  [arkAddress, /An Ark output also needs your secret key/],
  [`${nsec} ${arkAddress}`, /also needs the exit delay/],
  [`${nsec} ${exitLeaf}`, /also needs the server’s public key/],
  [`${nsec} ${arkAddress} delay: 145`, /do not lead to that Ark address/],
  [`${nsec} ${arkAddress.slice(0, -5)}`, /Ark address is damaged/],
  [`${nsec} ${arkAddress.slice(1, -5)}`, /Ark address is damaged/],
  [`${nsec} ${arkAddress.slice(1)}`, /Ark address is damaged/],
  [`${nsec} ${server}0\nDelay: 144`, /A public key is damaged/],
  [`${otherKey} ${arkAddress} ${exitLeaf}`, /^KEY_MISMATCH/],
  ...['1.008', '604 672', '1.5 days'].map((delay) => [
    `${nsec} ${server}\nDelay: ${delay}`,
    /not a waiting period/,
  ]),
])('says what is missing or wrong: %#', (input, cause) => expect(refusalOf(input)).toMatch(cause));

test('an exit leaf starts a word, and has its delay in the shortest form', () => {
  expect(claimedBy(findArk, `ab${exitLeaf}`)).toEqual([]);
  expect(cluesFrom(findArk, 'exitLeaf', exitLeaf.replace('029000', '0120'))).toEqual([
    { delay: { unit: 'blocks', value: 32 }, userKey: ark.userPubkey },
  ]);
  expect(cluesFrom(findArk, 'damage', exitLeaf.replace('029000', '022000'))).toEqual(['script']);
});

test.each([
  ['511', { unit: 'blocks', value: 511 }],
  ['512', { unit: 'seconds', value: 512 }],
  ['1,024', { unit: 'seconds', value: 1024 }],
  ['1,024 blocks', { unit: 'blocks', value: 1024 }],
  ['4\u00a0days', { unit: 'seconds', value: 345_600 }],
])('an exit delay of %s', (text, delay) => {
  expect(readCertificate(`${nsec} ${server}\nExit delay: ${text}`).vault.recipe.delay).toEqual(delay);
});

test('a mainnet Ark address settles the network', () => {
  const mainnet = bech32m.encode('ark', bech32m.decode(arkAddress, 200).words, 200);
  const { vault, warnings } = readCertificate(`${nsec} ${mainnet} ${exitLeaf}`);
  expect([vault.network, warnings]).toEqual(['btc', []]);
  expect(hex.encode(vault.addresses[0].outputScript)).toBe(ark.vectors[0].outputScript);
});

test('a public key alone watches, with or without its first byte', () => {
  for (const prefix of ['', '02']) {
    const { vault } = readCertificate(`Public key: ${prefix}${ark.userPubkey}\nDelay: 144\n${arkAddress}`);
    expect([addressOf(vault), vault.key]).toEqual([address, undefined]);
  }
});

test('of several keys, the address or the leaf picks its own', () => {
  for (const rest of [exitLeaf, 'Delay: 144']) {
    const found = readCertificate(`${otherKey} ${wif} ${testKey(2).revealWif('btc')} ${arkAddress} ${rest}`);
    expect(hex.encode(found.vault.key.revealSecret())).toBe(ark.userKey);
    expect(warningsOf(found)).toEqual(['NETWORK_ASSUMED', 'OTHER_KEY']);
  }
});

test('a key written as uncompressed gives the same output', () => {
  const outputOf = (key) => addressOf(readCertificate(`${key.revealWif('btc')} ${server}\nDelay: 144`).vault);
  expect(outputOf(testKey(1, false))).toBe(outputOf(testKey(1)));
});

test.each(ark.vectors)('$address', ({ exitDelay, exitLeaf, address, arkAddress }) => {
  for (const input of [
    JSON.stringify({ userKey: ark.userKey, serverPubkey: ark.serverPubkey, exitDelay, address }),
    `Secret key: ${ark.userKey}\nExit delay: ${exitDelay.value}\n${arkAddress}`,
    `${nsec} ${arkAddress} ${exitLeaf}`,
  ]) {
    const found = readCertificate(input);
    expect([found.vault.addresses[0].address, warningsOf(found)]).toEqual([address, ['NETWORK_ASSUMED']]);
    expect(hex.encode(found.vault.key.revealSecret())).toBe(ark.userKey);
  }
});

const words = `Words: ${'abandon '.repeat(11)}about\n${server}\nExit delay: 144 blocks\n`;

test('words give the first key of BIP 86’s vectors, unless a key is given', () => {
  const userKeyIn = (text) => hex.encode(readCertificate(text).vault.recipe.userKey);
  expect(userKeyIn(words)).toBe('cc8a4bc64d897bddc5fbc2f670f7a8ba0b386779106cf1223c6fc5d7cd6fc115');
  expect(userKeyIn(words + nsec)).toBe(ark.userPubkey);
});

test('on a test network words give coin 1’s key, unless the address is coin 0’s', () => {
  const signet = { network: 'btc-signet' };
  const { vault } = readCertificate(words, signet);
  const root = bip32().fromSeed(pbkdf2Sync(`${'abandon '.repeat(11)}about`, 'mnemonic', 2048, 64, 'sha512'));
  const secretOf = (coin) => hex.encode(root.derivePath(`m/86'/${coin}'/0'/0/0`).privateKey);
  expect(hex.encode(vault.key.revealSecret())).toBe(secretOf(1));
  const other = readCertificate(`Key: ${secretOf(0)}\n${words}`, signet).vault;
  expect(hex.encode(readCertificate(words + addressOf(other), signet).vault.key.revealSecret())).toBe(
    secretOf(0),
  );
});
