import { expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import { testMaster } from '../../bitcoin/testing/vaults';
import { withoutKeys } from '../../bitcoin/vault/vault';
import { refusal } from '../../common/testing/refusal';
import { PROTECTED_KEY } from '../page/testing/samples';
import { addressOf, refusalOf, sampleVault } from '../testing/samples';
import { writeCertificate } from '../write';
import { readCertificate, readCertificateOrAddress, readKeyFor } from '.';

const vault = sampleVault();
const address = addressOf(vault);
const wif = vault.key.revealWif('btc');
const text = writeCertificate({ vault });
const keyless = writeCertificate({ vault: withoutKeys(vault) });
const [damagedKey, damagedAddress] = [wif.slice(0, -1), address.slice(0, -1)];

test.each([
  [' \n> ', /nothing to read/],
  ['{"name":"shopping list"}', /No certificate was found/],
  ['Network: btc', /No certificate was found/],
  [address, /only an address/],
  [damagedAddress, /address is damaged/],
  [`${damagedAddress} ${damagedKey}`, /secret key is damaged/],
  [`${wif} 1924992000 ${address}`, /without its script.*rescue/],
  [`${PROTECTED_KEY} ${address}`, /without its script/],
  [`${wif} b17576a9`, /script is damaged/],
  [testMaster(1).toBase58(), /wallet’s extended key/],
  [testMaster(1).neutered().toBase58(), /wallet’s extended key/],
  ['cHNidP8BAHUCAAAA', /Sign or send a PSBT/],
  ['70736274ff0100', /Sign or send a PSBT/],
])('%j is refused with what it is', (input, cause) => {
  expect(refusalOf(input)).toMatch(/^BAD_CERTIFICATE/);
  expect(refusalOf(input)).toMatch(cause);
});

test('a key alone says what it needs', () => {
  expect(refusal(() => readCertificate(wif)).values).toEqual({ needs: 'script' });
});

test('an address alone is told apart, however often it comes', () => {
  for (const input of [`bitcoin:${address}?amount=1`, `${address} ${address}`, `${address}\nDelay: 5`])
    expect(readCertificateOrAddress(input)).toEqual({ address, networks: ['btc'] });
  const other = addressOf(sampleVault({ locktime: 900_000 }));
  expect(refusalOf(`${address} ${other}`)).toContain(`more than one vault: ${address} and ${other}`);
});

test.each([
  ['btc-signet', 'Network: btc-signet', 'btc-signet'],
  ['btc-regtest', 'practice coins only', 'practice'],
  ['btc', 'practice coins only', 'btc'],
  ['bch-regtest', 'Network: bch-regtest', 'bch-regtest'],
  ['btc', 'Network: bch', 'btc'],
])('a %s address beside %j is on %s', (network, name, expected) => {
  const { networks } = readCertificateOrAddress(`${name} ${addressOf(sampleVault({ network }))}`);
  expect(networks).toEqual([expected]);
});

test('a watch-only vault takes its key from loose text or a certificate', () => {
  const watched = readCertificate(keyless).vault;
  for (const input of [`Secret key: ${wif.replace(/.{4}/g, '$& ')}`, text])
    expect(readKeyFor(watched, input).key.revealWif('btc')).toBe(wif);
  expect(() => readKeyFor(watched, testKey(2).revealWif('btc'))).toThrow(/does not belong/);
  expect(() => readKeyFor(watched, damagedKey)).toThrow(/secret key is damaged/);
  expect(() => readKeyFor(vault, testKey(2).revealWif('btc'))).toThrow(/does not belong/);
  expect(() => readKeyFor(watched, keyless)).toThrow(/No secret key/);
});
