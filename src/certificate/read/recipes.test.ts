import { expect, test } from 'vitest';
import { withChecksum } from '../../bitcoin/vault/kinds/descriptor-text';
import { testKey } from '../../bitcoin/testing/spends';
import { publicHex, testXpub } from '../../bitcoin/testing/vaults';
import { addressOf, refusalOf, warningsOf } from '../testing/samples';
import { writeCertificate } from '../write';
import { readCertificate } from '.';

const locked = (key) => `wsh(and_v(v:pk(${key}),after(16)))`;
const bare = locked(publicHex(1));

test.each([
  ['no hint', bare, 'btc', ['NETWORK_ASSUMED', 'ADDRESS_UNCONFIRMED']],
  ['a checksum', withChecksum(bare), 'btc', ['NETWORK_ASSUMED']],
  ['a name', `${bare} Network: signet`, 'btc-signet', ['ADDRESS_UNCONFIRMED']],
  ['a mainnet key', withChecksum(locked(testKey().revealWif('btc'))), 'btc', []],
  ['a test key', withChecksum(locked(`${testXpub(1)}/0`)), 'btc-testnet3', ['NETWORK_ASSUMED']],
])('a descriptor with %s', (_, text, network, warnings) => {
  const found = readCertificate(text);
  expect([found.vault.network, warningsOf(found)]).toEqual([network, warnings]);
});

test('a descriptor takes the network of its address or its certificate, and of no other', () => {
  const { vault } = readCertificate(bare, { network: 'btc-regtest' });
  for (const hint of [addressOf(vault), writeCertificate({ vault })]) {
    const found = readCertificate(`${bare} ${hint} 1BvBMSEYstWetqTFn5Au4m4GFg7xJaNVN2`);
    expect([addressOf(found.vault), warningsOf(found)]).toEqual([addressOf(vault), ['OTHER_ADDRESS']]);
  }
  expect(refusalOf(`${locked(publicHex(2))} ${addressOf(vault)}`)).toMatch(
    /does not lead to the address beside/,
  );
});

test('a descriptor is named by its kind', () => {
  expect(readCertificate(bare).description).toBe('SegWit vault, without its key');
});

test('a text may hold twenty scripts', () => {
  const script = `21${publicHex(1)}ad60b1 `;
  expect(refusalOf(script.repeat(20))).toBe('accepted');
  expect(refusalOf(script.repeat(21))).toMatch(/^TOO_LARGE/);
});
