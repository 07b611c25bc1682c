import { expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import openSavings from '../fixtures/open-savings.json';
import frozen from '../fixtures/version-1.json';
import { renderCertificatePage } from '../page';
import { MANGLINGS } from '../testing/manglings';
import { NOTATIONS } from '../testing/notations';
import { addressOf, GIFT, meaningOf, sampleVault, warningsOf } from '../testing/samples';
import { writeCertificate } from '../write';
import { readCertificate } from '.';

const vault = sampleVault();

test.each(Object.entries(MANGLINGS))('%s changes nothing', (_, mangle) => {
  for (const { text } of [...frozen.certificates, ...openSavings.certificates]) {
    const [clean, mangled] = [readCertificate(text), readCertificate(mangle(text))];
    expect(meaningOf(mangled)).toEqual(meaningOf(clean));
    expect(mangled.warnings).toEqual(clean.warnings);
  }
});

const VAULTS = [
  ['key', true, 8],
  ['key', true, 2 ** 31],
  ['key', false, 1_924_992_000],
  ['key-hash', true, 850_000],
  ['key-hash', false, 8],
  ['key-hash', false, 2 ** 31],
].map(([form, compressed, locktime]) => sampleVault({ form, locktime, key: testKey(3, compressed) }));

test.each(Object.entries(MANGLINGS))('%s changes nothing in loose text', (_, mangle) => {
  for (const vault of VAULTS) {
    for (const write of [NOTATIONS.hex, NOTATIONS['Bitcoin Core'], NOTATIONS.bitcore]) {
      const text = `${vault.key.revealWif('btc')} ${write(vault)}`;
      expect(meaningOf(readCertificate(mangle(text)))).toEqual(meaningOf(readCertificate(text)));
      expect(meaningOf(readCertificate(mangle(`${text} ${addressOf(vault)}`)))).toEqual(meaningOf({ vault }));
    }
  }
});

test('the saved page is read from its meta element, whatever its greeting says', () => {
  const gift = { ...GIFT, message: openSavings.certificates[0].text };
  const page = renderCertificatePage({ vault, gift }, { part: 'full', paper: 'A4', timeZone: 'UTC' });
  expect(meaningOf(readCertificate(Buffer.from(page)))).toEqual(meaningOf({ vault, gift }));
});

test('damage to the gift never blocks the vault', () => {
  const whole = writeCertificate({ vault, gift: GIFT });
  const start = writeCertificate({ vault }).length - 1;
  for (let at = start; at < whole.length; at++) {
    for (const rest of ['', ...['"', '\\', '}', 'é'].map((stray) => stray + whole.slice(at + 1))]) {
      const found = readCertificate(whole.slice(0, at) + rest);
      expect(meaningOf({ vault: found.vault })).toEqual(meaningOf({ vault }));
    }
  }
  expect(warningsOf(readCertificate(whole.slice(0, -20)))).toEqual(['DAMAGED_GIFT']);
});
