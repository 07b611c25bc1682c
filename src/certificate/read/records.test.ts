import { describe, expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import openSavings from '../fixtures/open-savings.json';
import frozen from '../fixtures/version-1.json';
import { renderCertificatePage } from '../page';
import { MANGLINGS } from '../testing/manglings';
import { GIFT, meaningOf, refusalOf, sampleVault, warningsOf } from '../testing/samples';
import { writeCertificate } from '../write';
import { readCertificate, readCertificateOrAddress, readKeyFor } from '.';

const vault = sampleVault();
const [{ address }] = vault.addresses;
const wif = vault.key.revealWif('btc');
const text = writeCertificate({ vault });
const keyless = writeCertificate({ vault: { ...vault, key: undefined } });
const changed = (fields, base = text) => JSON.stringify({ ...JSON.parse(base), ...fields });

test.each(openSavings.certificates)('Open Savings data for $address', (vector) => {
  for (const input of [vector.text, vector.text.replace('OP_NOP2', 'OP_CHECKLOCKTIMEVERIFY')]) {
    const found = readCertificate(input);
    expect(meaningOf(found)).toMatchObject({
      network: vector.network,
      addresses: [vector.address],
      script: vector.script,
      key: JSON.parse(vector.text).redeemKey,
    });
    expect(found.vault.script.locktime).toBe(vector.locktime);
    expect(found.description).toBe('Open Savings redeem data');
    expect(warningsOf(found)).toEqual(['ADDRESS_UNCONFIRMED']);
  }
  expect(warningsOf(readCertificate(`${vector.address}\n${vector.text}`))).toEqual([]);
});

test.each(Object.entries(MANGLINGS))('%s changes nothing', (_, mangle) => {
  for (const { text } of [...frozen.certificates, ...openSavings.certificates]) {
    const [clean, mangled] = [readCertificate(text), readCertificate(mangle(text))];
    expect(meaningOf(mangled)).toEqual(meaningOf(clean));
    expect(mangled.warnings).toEqual(clean.warnings);
  }
});

test('fields may be sorted, indented, and joined by unknown ones', () => {
  const fields = { ...JSON.parse(writeCertificate({ vault, gift: GIFT })), notes: { tags: ['a', '}'] } };
  const sorted = JSON.stringify(Object.fromEntries(Object.entries(fields).sort()), null, 2);
  expect(meaningOf(readCertificate(sorted))).toEqual(meaningOf({ vault, gift: GIFT }));
});

test('the saved page is read from its meta element, whatever its greeting says', () => {
  const gift = { ...GIFT, message: openSavings.certificates[0].text };
  const page = renderCertificatePage({ vault, gift }, { part: 'full', paper: 'A4', timeZone: 'UTC' });
  expect(meaningOf(readCertificate(Buffer.from(page)))).toEqual(meaningOf({ vault, gift }));
});

describe('damage', () => {
  const { redeemScript } = JSON.parse(text);
  test.each([
    [changed({ version: 2 }), /newer version/],
    ['{"version":2,"network":"btc","vault":{}}', /newer version/],
    [changed({ kind: 'hologram' }, keyless), /"kind".*newer version/],
    [changed({ version: undefined }), /"version" is missing/],
    [changed({ redeemKey: undefined }), /"redeemKey" is missing/],
    [changed({ redeemKey: wif.replace(/.$/, 'x') }), /secret key is damaged/],
    [changed({ redeemKey: testKey().revealWif('btc-signet') }), /"redeemKey" is for another network/],
    [changed({ blockchain: 'BCH' }), /"blockchain" is for another network/],
    [changed({ blockchain: 'LTC' }), /"blockchain" is not one/],
    [changed({ network: 'constructor' }), /"network" is not one/],
    [changed({ address: address.replace(/.$/, '1') }), /address is damaged/],
    [changed({ address: undefined }, keyless), /"address" is missing/],
    [
      changed({ redeemScript: redeemScript.replace('0x00', '0x01') }),
      /does not lead to the certificate’s address/,
    ],
    [changed({ redeemScript: redeemScript.replace('0x00', '0x') }), /script is damaged/],
    [changed({ redeemScript: `${redeemScript} OP_NOT` }), /script is damaged/],
    [changed({ protectedKey: `6P${'R'.repeat(56)}` }, keyless), /secret key is damaged/],
    [text.slice(0, 150), /"redeemScript" is missing, cut off/],
    [text.slice(0, -10), /cut off/],
    ['', /empty/],
    ['{"name":"shopping list"}', /No certificate was found/],
    [Buffer.from('PK\x03\x04word/'), /word-processor document/],
  ])('is refused with its cause: %#', (input, cause) => {
    expect(refusalOf(input)).toMatch(/^BAD_CERTIFICATE/);
    expect(refusalOf(input)).toMatch(cause);
  });

  test('another key is a mismatch', () => {
    expect(refusalOf(changed({ redeemKey: testKey(2).revealWif('btc') }))).toMatch(/^KEY_MISMATCH/);
  });

  test('a lock without its sign byte is unspendable', () => {
    const faulty = openSavings.certificates[1].text.replace('5 0x807eaa8300', '4 0x807eaa83');
    expect(refusalOf(faulty)).toMatch(/^UNSPENDABLE_SCRIPT/);
  });

  test('to the gift never blocks the vault', () => {
    const whole = writeCertificate({ vault, gift: GIFT });
    const start = text.length - 1;
    for (let at = start; at < whole.length; at++) {
      for (const rest of ['', ...['"', '\\', '}', 'é'].map((stray) => stray + whole.slice(at + 1))]) {
        const found = readCertificate(whole.slice(0, at) + rest);
        expect(meaningOf({ vault: found.vault })).toEqual(meaningOf({ vault }));
      }
    }
    expect(warningsOf(readCertificate(whole.slice(0, -20)))).toEqual(['DAMAGED_GIFT']);
    expect(warningsOf(readCertificate(changed({ gift: { to: 1 } })))).toEqual(['DAMAGED_GIFT']);
  });
});

describe('another network', () => {
  test('has the same script behind its own address', () => {
    const found = readCertificate(text, { network: 'bch' });
    expect(meaningOf(found)).toEqual(meaningOf({ vault: sampleVault({ network: 'bch' }) }));
    expect(warningsOf(found)).toEqual(['NETWORK_OVERRIDDEN']);
  });

  test('does not skip the check of the stored address', () => {
    const other = sampleVault({ locktime: 900_000 }).addresses[0].address;
    expect(refusalOf(changed({ address: other }), { network: 'bch' })).toMatch(/does not lead/);
  });

  test('is refused to and from practice, and for SegWit on Bitcoin Cash', () => {
    const practice = writeCertificate({ vault: sampleVault({ network: 'practice' }) });
    const segwit = writeCertificate({ vault: sampleVault({ addressType: 'p2wsh' }) });
    expect(refusalOf(practice, { network: 'btc' })).toMatch(/^WRONG_NETWORK/);
    expect(refusalOf(text, { network: 'practice' })).toMatch(/^WRONG_NETWORK/);
    expect(refusalOf(segwit, { network: 'bch' })).toMatch(/^WRONG_NETWORK/);
  });
});

describe('more than a certificate', () => {
  const other = sampleVault({ key: testKey(2) });

  test('a key completes one that has none', () => {
    for (const input of [`${keyless}\nKey: ${wif}`, `${wif}${keyless}`, `${keyless}\n${text}`])
      expect(meaningOf(readCertificate(input))).toEqual(meaningOf({ vault }));
    expect(refusalOf(`${keyless} ${other.key.revealWif('btc')}`)).toMatch(/^KEY_MISMATCH/);
    expect(refusalOf(`${keyless} ${wif.slice(0, -1)}`)).toMatch(/secret key is damaged/);
  });

  test('two vaults are refused by name, however many copies come first', () => {
    const refusal = refusalOf(`${text}\n`.repeat(30) + writeCertificate({ vault: other }));
    expect(refusal).toContain(address);
    expect(refusal).toContain(other.addresses[0].address);
  });

  test('a stray vault address or key is pointed out', () => {
    const input = `${text} ${other.addresses[0].address} ${other.key.revealWif('btc')}`;
    expect(warningsOf(readCertificate(input))).toEqual(['OTHER_ADDRESS', 'OTHER_KEY']);
  });

  test('Open Savings data is refused beside an address that is not its own', () => {
    expect(refusalOf(`${address} ${openSavings.certificates[0].text}`)).toContain(`beside it, ${address}`);
  });
});

test('an address alone is told apart, and a key alone points to the rescue', () => {
  expect(readCertificateOrAddress(`bitcoin:${address}?amount=1`)).toEqual({ address, networks: ['btc'] });
  expect(refusalOf(address)).toMatch(/only an address/);
  expect(refusalOf(`${wif} 1924992000 ${address}`)).toMatch(/rescue/);
});

test('a watch-only vault takes its key from loose text or a certificate', () => {
  const watched = readCertificate(keyless).vault;
  for (const input of [`Secret key: ${wif.replace(/.{4}/g, '$& ')}`, text])
    expect(readKeyFor(watched, input).key.revealWif('btc')).toBe(wif);
  expect(() => readKeyFor(watched, testKey(2).revealWif('btc'))).toThrow(/does not belong/);
  expect(() => readKeyFor(watched, keyless)).toThrow(/No secret key/);
});
