import { describe, expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import { withoutKeys } from '../../bitcoin/vault/vault';
import openSavings from '../fixtures/open-savings.json';
import kinds from '../fixtures/version-1-kinds.json';
import { FOREIGN_PROTECTED_KEY, PROTECTED_KEY } from '../page/testing/samples';
import { addressOf, GIFT, hexOf, meaningOf, refusalOf, sampleVault, warningsOf } from '../testing/samples';
import { writeCertificate } from '../write';
import { readCertificate } from '.';
import { readRecord } from './record';

const vault = sampleVault();
const address = addressOf(vault);
const wif = vault.key.revealWif('btc');
const text = writeCertificate({ vault });
const keyless = writeCertificate({ vault: withoutKeys(vault) });
const changed = (fields, base = text) => JSON.stringify({ ...JSON.parse(base), ...fields });
const textOf = (wanted) => kinds.certificates.find(({ kind }) => kind === wanted).text;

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
    [changed({ network: undefined }).slice(0, -1), /end of the certificate is cut off/],
    [changed({ blockchain: undefined }), /"blockchain" is missing/],
    [changed({ address: 5 }), /"address" is missing/],
    [changed({ key: '' }, keyless), /"key" is missing/],
    [changed({ key: testKey().revealWif('btc-signet') }, keyless), /"key" is for another network/],
    [changed({ addressType: 'p2tr' }, keyless), /"addressType" is not one/],
    [changed({ addressType: 'p2wsh' }, keyless), `does not lead to the certificate’s address, ${address}`],
    [changed({ redeemScript: 'none' }), /script is damaged or incomplete/],
    [changed({ redeemScript: `see ${redeemScript}` }), /script is damaged or incomplete/],
    [changed({ redeemScript: `${redeemScript} etc` }), /script is damaged or incomplete/],
    [
      changed({ redeemScript: redeemScript.replace('4 0x000cbd72', '401209') }),
      /script is damaged or incomplete/,
    ],
    [changed({ descriptor: undefined }, textOf('segwit')), /"descriptor" is missing/],
    [changed({ exitDelay: '145 blocks' }, textOf('ark')), /does not lead/],
    [changed({ userPubkey: 'abc' }, textOf('ark')), /"userPubkey" is missing/],
    [changed({ serverPubkey: 'xxab' }, textOf('ark')), /"serverPubkey" is missing/],
  ])('is refused with its cause: %#', (input, cause) => {
    expect(refusalOf(input)).toMatch(/^BAD_CERTIFICATE/);
    expect(refusalOf(input)).toMatch(cause);
  });

  test('another key is a mismatch', () => {
    expect(refusalOf(changed({ redeemKey: testKey(2).revealWif('btc') }))).toMatch(/^KEY_MISMATCH/);
    expect(refusalOf(changed({ protectedKey: FOREIGN_PROTECTED_KEY }, keyless))).toMatch(/^KEY_MISMATCH/);
  });

  test('a lock without its sign byte is unspendable', () => {
    const faulty = openSavings.certificates[1].text.replace('5 0x807eaa8300', '4 0x807eaa83');
    expect(refusalOf(faulty)).toMatch(/^UNSPENDABLE_SCRIPT/);
  });

  test.each([{ to: 1 }, 'c3R', null])('a gift of %j is only a warning', (gift) => {
    expect(warningsOf(readCertificate(changed({ gift })))).toEqual(['DAMAGED_GIFT']);
  });
});

test.each([
  ['Nestegg certificate', {}],
  ['Nestegg gift certificate', { gift: GIFT }],
  [
    'Nestegg certificate, with its key under a passphrase',
    { vault: withoutKeys(vault), protectedKey: PROTECTED_KEY },
  ],
  ['Nestegg certificate', { vault: sampleVault({ network: 'bch-chipnet' }) }],
  ['Nestegg certificate', { vault: sampleVault({ addressType: 'p2wsh' }) }],
])('reads back a %s', (description, parts) => {
  const found = readCertificate(writeCertificate({ vault, ...parts }));
  expect(meaningOf(found)).toEqual(meaningOf({ vault, ...parts }));
  expect([found.description, found.warnings]).toEqual([description, []]);
});

test('a script of either type keeps both addresses', () => {
  const { addresses } = readCertificate(
    changed({ addressType: 'either', script: hexOf(vault) }, keyless),
  ).vault;
  expect(addresses.map(({ type }) => type)).toEqual(['p2sh', 'p2wsh']);
});

test.each(kinds.certificates)('a $kind record keeps its address and keys', ({ text }) => {
  expect(writeCertificate(readRecord(JSON.parse(text), true))).toBe(text);
});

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

describe('a key whose field name is mistyped', () => {
  test.each(['kay', 'Key', 'ke'])('as "%s" is still the key', (name) => {
    const typed = textOf('segwit').replace('"key"', `"${name}"`);
    expect(typed).not.toContain('"key"');
    expect(meaningOf(readCertificate(typed))).toEqual(meaningOf(readCertificate(textOf('segwit'))));
    expect(readCertificate(typed).vault.key).toBeDefined();
  });

  test.each(['shared', 'descriptor'])('among the other keys of a %s vault is still a key', (kind) => {
    const typed = textOf(kind).replace('"otherKeys"', '"otherKey"');
    expect(typed).not.toBe(textOf(kind));
    expect(writeCertificate(readCertificate(typed))).toBe(textOf(kind));
  });

  test('and whose value is mistyped too is called damaged', () => {
    expect(() => readCertificate(changed({ kay: wif.replace(/.$/, 'x') }, keyless))).toThrow('damaged');
  });

  test('is still the protected key', () => {
    expect(readCertificate(changed({ protectdKey: PROTECTED_KEY }, keyless)).protectedKey).toBe(
      PROTECTED_KEY,
    );
  });

  test("is refused if it is another vault's", () => {
    expect(() => readCertificate(changed({ kay: testKey(9).revealWif('btc') }, keyless))).toThrow(/key/);
  });
});
