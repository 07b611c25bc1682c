import { hex } from '@scure/base';
import { expect, test } from 'vitest';
import vector from '../../bitcoin/fixtures/ark-delegate.json';
import { parseDestination } from '../../bitcoin/spend/destination';
import frozen from '../fixtures/version-1-ark-delegate.json';
import { splitPage } from '../mend/split';
import { addressOf, refusalOf, warningsOf } from '../testing/samples';
import { writeCertificate } from '../write';
import { readCertificate } from '.';

const parts = `Secret key: ${vector.userKey}\nExit delay: 604672\n`;
const server = `Server key: ${vector.serverPubkey}\n`;
const delegate = `Delegate key: ${vector.delegatePubkey}\n`;
const bark = `tark1p${'q'.repeat(122)}`;

test.each([
  `${parts}${delegate}${vector.arkAddress}`,
  `${parts}${server}delegatePubKey = 02${vector.delegatePubkey}\n${vector.address}`,
  `${parts}${server}Clave del delegado: ${vector.delegatePubkey}\n${vector.address}`,
])('the SDK’s output with a delegate opens from its parts: %#', (text) => {
  const found = readCertificate(text);
  expect([addressOf(found.vault), warningsOf(found)]).toEqual([vector.address, ['NETWORK_ASSUMED']]);
  expect(hex.encode(found.vault.addresses[0].paths[0].script)).toBe(vector.leaves[1]);
});

test('the vector opens as it stands', () => {
  expect(addressOf(readCertificate(JSON.stringify(vector, null, 1)).vault)).toBe(vector.address);
});

test('its certificate is frozen', () => {
  const { vault } = readCertificate(`${parts}${delegate}${vector.arkAddress}`, { network: 'btc-signet' });
  expect(writeCertificate({ vault })).toBe(frozen.text);
  expect(readCertificate(frozen.text).vault.recipe).toEqual(vault.recipe);
  expect(refusalOf(frozen.text.replace(/"delegatePubkey":"\w+",/, ''))).toMatch(/^BAD_CERTIFICATE/);
});

test.each([
  [`${parts}${vector.arkAddress}`, /A delegate key may be missing/],
  [`${parts}Delegate key: ${vector.serverPubkey}\n${vector.arkAddress}`, /Check all three/],
  [`${parts}${delegate}`, /also needs the server’s public key/],
  [`${parts}${server}Delegate key: ${'00'.repeat(32)}`, /not on the curve/],
  [`${parts}${bark}`, /of bark’s/],
])('says what is missing or wrong: %#', (text, cause) => expect(refusalOf(text)).toMatch(cause));

test('an address shows that an output has no delegate leaf, and the key is named as unused', () => {
  const boarding = addressOf(readCertificate(parts + server).vault);
  const found = readCertificate(parts + server + delegate + boarding);
  expect([addressOf(found.vault), found.vault.recipe.delegateKey]).toEqual([boarding, undefined]);
  expect(found.warnings.map(({ message }) => message).join()).toMatch(/a public key/);
});

test('a worn page keeps its delegate key for the rescue', () => {
  for (const text of [frozen.text, `${server}${delegate}Script: ${vector.leaves[1]}`])
    expect(splitPage(text).arkLines).toContain(`Delegate key: ${vector.delegatePubkey};`);
});

test.each([
  [vector.arkAddress, /Arkade’s.*boarding address/],
  [`bitcoin:?ark=${vector.arkAddress.toUpperCase()}`, /Arkade’s/],
  [bark, /bark onchain address.*bark board/],
  [`ark1z${'q'.repeat(60)}`, /an Ark address, which/],
])('as a destination, %s gets its own wallet’s steps', (text, steps) => {
  expect(() => parseDestination(text, 'btc-signet')).toThrow(steps);
});
