import { describe, expect, test } from 'vitest';
import { withoutKeys } from '../../bitcoin/vault/vault';
import kinds from '../fixtures/version-1-kinds.json';
import {
  claimedBy,
  cluesFrom,
  GIFT,
  meaningOf,
  refusalOf,
  sampleVault,
  warningsOf,
} from '../testing/samples';
import { writeCertificate } from '../write';
import { readCertificate } from '.';
import { findRecords } from './records';

const vault = sampleVault();
const text = writeCertificate({ vault });
const withGift = writeCertificate({ vault, gift: GIFT });
const curl = (json) => json.replace(/"([^"]*)"/g, '“$1”');
const recordIn = (input) => cluesFrom(findRecords, 'certificate', input)[0];

test('fields may be sorted, indented, and joined by unknown ones', () => {
  const fields = { ...JSON.parse(writeCertificate({ vault, gift: GIFT })), notes: { tags: ['a', '}'] } };
  const sorted = JSON.stringify(Object.fromEntries(Object.entries(fields).sort()), null, 2);
  expect(meaningOf(readCertificate(sorted))).toEqual(meaningOf({ vault, gift: GIFT }));
});

test.each([
  ['plain values', '"a":true,"b":false,"c":null,"d":12,"e":""'],
  ['an object', '"a":{"b":{"c":1}}'],
  ['an array', '"a":[1,2]'],
  ['brackets and quotes in a text', '"a":"{\\"}}"'],
  ['a field like a certificate’s', '"a":{"version":2,"network":"btc"}'],
])('an unknown field may hold %s', (_, fields) => {
  const record = text.replace(',', `,${fields},`);
  const wrapped = record.replace(/.{50}/g, '$&\n> \u200b');
  for (const input of [record, wrapped])
    expect(claimedBy(findRecords, `Dear Sam, ${input} Love, Nan`)).toEqual([input.slice(1)]);
});

test('records may touch, up to a hundred', () => {
  const keyless = writeCertificate({ vault: withoutKeys(vault) });
  expect(claimedBy(findRecords, text + keyless)).toEqual([text.slice(1), keyless.slice(1)]);
  expect(claimedBy(findRecords, keyless.repeat(100))).toHaveLength(100);
  expect(refusalOf(keyless.repeat(101))).toMatch(/^TOO_LARGE/);
});

test.each([
  '{"version":1}',
  '{"version":0,"network":"regtest"}',
  '{"blockchain":"BTC"}',
  '{"kind":"letter"}',
  '{"version":1,"redeemScript":"51"}',
  '{"network":"btc","more":{"kind":"letter"}}',
])('%s is other JSON', (json) => expect(claimedBy(findRecords, json)).toEqual([]));

test.each([
  '{"redeemKey":"K"}',
  '{"blockchain":"BTC","version":1}',
  '{"blockchain":"BTC","redeemScript":"51"}',
  '{"kind":"classic","network":"btc"}',
  '{"addressType":"p2sh","network":"btc"}',
  '{"version":1,"network":"btc"}',
  '{"version":1,"kind":"classic"}',
])('%s is a certificate that lacks a field', (json) => expect(() => recordIn(json)).toThrow(/is missing/));

describe('what is no longer JSON', () => {
  test.each([
    ['curled', curl(withGift)],
    ['without its first brace', withGift.slice(1)],
    ['without its last', withGift.slice(0, -1)],
    ['with other values', curl(withGift.replace(',', ',"a":true,"b":null,"c":12,'))],
  ])('is read %s', (_, input) => {
    expect(meaningOf(recordIn(`Dear Sam, ${input}`))).toEqual(meaningOf({ vault, gift: GIFT }));
  });

  test('keeps a descriptor’s brackets and apostrophes', () => {
    const { text } = kinds.certificates.find(({ kind }) => kind === 'descriptor');
    expect(recordIn(`Dear Sam, ${curl(text)}`).vault.recipe.descriptor).toBe(JSON.parse(text).descriptor);
  });

  test('needs its last brace when it has no address', () => {
    const redeemData = curl(text.replace(/,"network".*/, '}'));
    expect(meaningOf(recordIn(redeemData))).toEqual(meaningOf({ vault }));
    expect(refusalOf(redeemData.slice(0, -1))).toMatch(/end of the certificate is cut off/);
    expect(refusalOf(redeemData.replace('}', ',"gift":"c3R'))).toMatch(/end of the certificate is cut off/);
  });

  test('claims a broken gift, so that nothing in it is taken for a key', () => {
    const broken = withGift.slice(0, -20);
    expect(claimedBy(findRecords, `${broken}} Love, Nan`)).toEqual([broken.slice(1)]);
    expect(warningsOf(recordIn(broken))).toEqual(['DAMAGED_GIFT']);
    expect(warningsOf(recordIn(`${curl(text)} a letter,"gift wrapped"`))).toEqual([]);
  });
});
