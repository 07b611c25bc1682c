import { hex } from '@scure/base';
import { describe, expect, test } from 'vitest';
import { PrivateKey } from '../../bitcoin/keys/keys';
import { testKey } from '../../bitcoin/testing/spends';
import { publicHex, testMaster, testXpub } from '../../bitcoin/testing/vaults';
import { secretsOf, withoutKeys } from '../../bitcoin/vault/vault';
import { FOREIGN_PROTECTED_KEY, PROTECTED_KEY } from '../page/testing/samples';
import { addressOf, hexOf, inFours, meaningOf, refusalOf, sampleVault, warningsOf } from '../testing/samples';
import { writeCertificate } from '../write';
import { readCertificate, readKeyFor } from '.';

const vault = sampleVault();
const wifOf = (n) => testKey(n).revealWif('btc');
const wif = wifOf(1);
const keyless = writeCertificate({ vault: withoutKeys(vault) });
const locked = (key) => `wsh(and_v(v:pk(${key}),after(900000)))`;

test('a key in the other compression still fits, and the script stays as given', () => {
  const uncompressed = sampleVault({ key: testKey(1, false) });
  expect(meaningOf(readCertificate(`${wif} ${hexOf(uncompressed)}`))).toEqual(
    meaningOf({ vault: uncompressed }),
  );
});

test('a key that cannot spend says why', () => {
  const uncompressed = sampleVault({ key: testKey(1, false) });
  const segwit = readCertificate(hexOf(uncompressed)).vault.addresses[1].address;
  expect(refusalOf(`${wif} ${hexOf(uncompressed)} ${segwit}`)).toMatch(/uncompressed/);
});

test('a key in hex counts with a label or without', () => {
  const key = PrivateKey.fromSecret(testKey().publicKey.slice(1));
  const [digits, { publicKey }] = [hex.encode(key.revealSecret()), key];
  const card = writeCertificate({ vault: withoutKeys(sampleVault({ key })) });
  for (const line of [
    `Key: ${digits}`,
    `Secret key ${inFours(digits)}`,
    digits.toUpperCase(),
    `0x${digits}`,
  ]) {
    for (const text of [card, locked(hex.encode(publicKey))])
      expect(readCertificate(`${text}\n${line}`).vault.key.publicKey).toEqual(publicKey);
    expect(readKeyFor(readCertificate(card).vault, line).key.publicKey).toEqual(publicKey);
  }
});

test('a descriptor gives its secret to a vault that lacks it', () => {
  const watched = readCertificate(locked(publicHex(1))).vault;
  expect(readKeyFor(watched, locked(wif)).key.publicKey).toEqual(testKey().publicKey);
});

describe('a master key', () => {
  const master = testMaster(1);
  const origin = `[${hex.encode(master.fingerprint).toUpperCase()}/48h/1h]`;
  const child = master.derivePath("48'/1'");

  test('is followed to an account', () => {
    const [secret] = secretsOf(readCertificate(`${locked(`${testXpub(1)}/0`)} ${master.toBase58()}`).vault);
    expect(secret.revealXprv()).toBe(master.derivePath("48'/1'/0'/2'").toBase58());
  });

  test('is followed to a single key', () => {
    const found = readCertificate(`${locked(origin + hex.encode(child.publicKey))} ${master.toBase58()}`);
    expect(hex.encode(found.vault.key.revealSecret())).toBe(hex.encode(child.privateKey));
  });

  test('fits nothing else', () => {
    for (const text of [keyless, locked(`${testXpub(2)}/0`)])
      expect(refusalOf(`${text} ${master.toBase58()}`)).toMatch(/^KEY_MISMATCH/);
  });
});

test('fifty keys are tried, and more are not called a mismatch', () => {
  const others = (count) => `${wifOf(2)} `.repeat(count);
  expect(warningsOf(readCertificate(`${keyless} ${others(49)} ${wif}`))).toEqual(['OTHER_KEY']);
  expect(refusalOf(`${keyless} ${others(50)}`)).toMatch(/^KEY_MISMATCH/);
  expect(refusalOf(`${keyless} ${others(50)} ${wif}`)).toMatch(/^TOO_LARGE/);
  expect(refusalOf(`${writeCertificate({ vault })} ${others(51)}`)).toBe('accepted');
});

test.each([
  [[PROTECTED_KEY], PROTECTED_KEY, []],
  [[FOREIGN_PROTECTED_KEY, PROTECTED_KEY], PROTECTED_KEY, ['OTHER_KEY']],
  [[PROTECTED_KEY, wif], undefined, []],
  [[FOREIGN_PROTECTED_KEY, wif], undefined, ['OTHER_KEY']],
  [[keyless.replace('{', `{"protectedKey":"${PROTECTED_KEY}",`)], PROTECTED_KEY, []],
])('of %j, the protected key is %s', (keys, protectedKey, warnings) => {
  const found = readCertificate([keyless, ...keys].join(' '));
  expect([found.protectedKey, warningsOf(found)]).toEqual([protectedKey, warnings]);
});

test('another vault’s protected key alone is a mismatch', () => {
  expect(refusalOf(`${keyless} ${FOREIGN_PROTECTED_KEY}`)).toMatch(/^KEY_MISMATCH/);
});

describe.each([
  ['copied', `${addressOf(vault)} NESTEGG:BEGIN${keyless}NESTEGG:END`],
  ['saved', `<meta name="nestegg-certificate" content="${keyless.replaceAll('"', '&quot;')}"></html>`],
])('beside a %s card', (_, card) => {
  test.each([wif, PROTECTED_KEY, writeCertificate({ vault })])('%s counts on either side', (key) => {
    const expected = meaningOf(readCertificate(`${keyless} ${key}`));
    for (const input of [`${key}\n${card}`, `${card}\n${key}`]) {
      const found = readCertificate(input);
      expect([meaningOf(found), found.warnings]).toEqual([expected, []]);
    }
  });

  test('a key that comes first can be added to a vault', () => {
    expect(readKeyFor(withoutKeys(vault), `${wif} ${card}`).key.revealWif('btc')).toBe(wif);
  });

  test('other keys that come first may be a greeting’s, and only warn', () => {
    const found = readCertificate(`${wifOf(2)} ${FOREIGN_PROTECTED_KEY} ${card}`);
    expect(found.description).toBe('Nestegg certificate, without its key');
    expect(warningsOf(found)).toEqual(['OTHER_KEY']);
  });

  test('another vault’s certificate that comes first is named', () => {
    const other = sampleVault({ key: testKey(2) });
    const { vault: found, warnings } = readCertificate(`${writeCertificate({ vault: other })}\n${card}`);
    expect(addressOf(found)).toBe(addressOf(vault));
    expect(warnings).toEqual([{ code: 'OTHER_VAULT', message: expect.stringContaining(addressOf(other)) }]);
  });

  test.each([
    [inFours(wif.toLowerCase()), 'DAMAGED_KEY'],
    [hexOf(sampleVault({ locktime: 900_000 })), 'NOT_USED'],
    [locked(publicHex(2)), 'NOT_USED'],
    [`${'abandon '.repeat(11)}about`, 'OTHER_KEY'],
  ])('%s before it is named', (text, code) => {
    expect(warningsOf(readCertificate(`${text}\n\n${card.replace(/^3/, 'Pay to: 3')}`))).toEqual([code]);
  });
});
