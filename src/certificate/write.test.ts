import { hex } from '@scure/base';
import bitcore from 'bitcore-lib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { testKey } from '../bitcoin/testing/spends';
import { testPlan } from '../bitcoin/testing/vaults';
import { GIFT_DESIGNS, GIFT_LIMITS } from '../common/gift';
import { NETWORK_IDS } from '../common/networks';
import { refusal } from '../common/testing/refusal';
import openSavings from './fixtures/open-savings.json';
import frozen from './fixtures/version-1.json';
import frozenKinds from './fixtures/version-1-kinds.json';
import { FOREIGN_PROTECTED_KEY, PROTECTED_KEY } from './page/testing/samples';
import { readCertificate } from './read';
import { GIFT, meaningOf, sampleVault } from './testing/samples';
import { writeCertificate } from './write';

const asJson = (value) =>
  JSON.parse(JSON.stringify(value, (_, x) => (typeof x === 'bigint' ? String(x) : x)));
const anyLock = fc.oneof(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 4_291_747_200 }));

test.each(frozen.certificates)('the released text stays as it is: $name', ({ text, meaning }) => {
  const found = readCertificate(text);
  expect(asJson(meaningOf(found))).toEqual(meaning);
  expect(writeCertificate(found)).toBe(text);
});

test.each(frozenKinds.certificates)('so does that of the kind $kind', ({ text }) => {
  expect(writeCertificate(readCertificate(text))).toBe(text);
});

test.each(openSavings.certificates)('starts with Open Savings’ very text for $address', (vector) => {
  const { text, network, address } = vector;
  expect(writeCertificate(readCertificate(text))).toBe(
    `${text.slice(0, -1)},"network":"${network}","address":"${address}"}`,
  );
});

test('bitcore-lib, called as Open Savings calls it, finds the same address, lock and key', () => {
  fc.assert(
    fc.property(anyLock, fc.boolean(), (locktime, compressed) => {
      const vault = sampleVault({ locktime, key: testKey(7, compressed) });
      const data = JSON.parse(writeCertificate({ vault, gift: GIFT }));
      const script = bitcore.Script(data.redeemScript);
      const publicKey = bitcore.PrivateKey.fromWIF(data.redeemKey).toPublicKey();
      expect(bitcore.Address.payingTo(script, 'livenet').toString()).toBe(vault.addresses[0].address);
      expect(publicKey.toString()).toBe(hex.encode(vault.key.publicKey));
      expect(script.toString()).toBe(data.redeemScript);
      if (locktime > 16)
        expect(bitcore.crypto.BN.fromScriptNumBuffer(script.chunks[0].buf, true, 5).toNumber()).toBe(
          locktime,
        );
    }),
    { numRuns: 40, examples: [1, 16, 17, 128, 2 ** 31].map((locktime) => [locktime, true]) },
  );
});

test('what Open Savings could not redeem has none of its fields', () => {
  const others = frozen.certificates.map(({ text }) => JSON.parse(text)).filter(({ kind }) => kind);
  expect(others).toHaveLength(5);
  for (const fields of others) expect(Object.keys(fields).join()).not.toMatch(/blockchain|redeem/);
});

test('a protected key is written in place of the plain one', () => {
  const { protectedKey } = frozen.certificates.find(({ meaning }) => meaning.protectedKey).meaning;
  const text = writeCertificate({ vault: sampleVault(), protectedKey });
  expect(text).toContain(protectedKey);
  expect(text).not.toContain(testKey().revealWif('btc'));
});

test('a protected key is refused where writing it would lose a key', () => {
  const plan = (held) => testPlan({ kind: 'guardian', locktime: 2e9 }, { held });
  const codeOf = (vault, protectedKey) => refusal(() => writeCertificate({ vault, protectedKey })).code;
  expect(codeOf(sampleVault(), FOREIGN_PROTECTED_KEY)).toBe('KEY_MISMATCH');
  for (const held of [[2], [1, 2]]) expect(codeOf(plan(held), PROTECTED_KEY)).toBe('UNSUPPORTED');
  for (const held of [[], [1]]) {
    const fields = JSON.parse(writeCertificate({ vault: plan(held), protectedKey: PROTECTED_KEY }));
    expect(Object.keys(fields)).toEqual([
      'version',
      'kind',
      'network',
      'protectedKey',
      'descriptor',
      'address',
    ]);
  }
});

test('further keys are parted by commas', () => {
  const vault = testPlan({ kind: 'shared', locktime: 2e9, threshold: 2 }, { parties: 3 });
  const [key, second, third] = [1, 2, 3].map((n) => testKey(n).revealWif('btc-regtest'));
  expect(JSON.parse(writeCertificate({ vault }))).toMatchObject({ key, otherKeys: `${second},${third}` });
});

test('any vault and gift come back exactly, from plain ASCII', () => {
  const words = (limit) => fc.string({ unit: 'grapheme', maxLength: limit }).filter((s) => s.length <= limit);
  const gifts = fc.record({
    ...Object.fromEntries(Object.entries(GIFT_LIMITS).map(([name, limit]) => [name, words(limit)])),
    design: fc.constantFrom(...GIFT_DESIGNS),
    suggestedSats: fc.option(fc.bigInt(1n, 21n * 10n ** 14n), { nil: undefined }),
  });
  const vaults = fc.record({
    network: fc.constantFrom(...NETWORK_IDS),
    locktime: anyLock,
    form: fc.constantFrom('key', 'key-hash'),
    addressType: fc.constantFrom('p2sh', undefined),
  });
  fc.assert(
    fc.property(vaults, gifts, (options, gift) => {
      const certificate = { vault: sampleVault(options), gift };
      const text = writeCertificate(certificate);
      expect(text).toMatch(/^[ -~]+$/);
      expect(meaningOf(readCertificate(text))).toEqual(meaningOf(certificate));
    }),
  );
});

test.each(['a', 'ж', '語', '"'])('the longest gift in %s fits the printed code', (letter) => {
  const words = Object.entries(GIFT_LIMITS).map(([name, limit]) => [name, letter.repeat(limit)]);
  const gift = { ...Object.fromEntries(words), design: 'confetti', suggestedSats: 21n * 10n ** 14n };
  const vault = sampleVault({ network: 'bch-testnet4', locktime: 2 ** 31 });
  expect(writeCertificate({ vault, gift }).length).toBeLessThanOrEqual(1840);
});
