import { hex } from '@scure/base';
import { crypto, payments } from 'bitcoinjs-lib';
import { expect, test } from 'vitest';
import { base58check } from '../../bitcoin/addresses';
import { simpleVault } from '../../bitcoin/vault/kinds/simple';
import { testKey } from '../../bitcoin/testing/spends';
import { testPlan } from '../../bitcoin/testing/vaults';
import { withoutKeys } from '../../bitcoin/vault/vault';
import { protectedKeysOf } from '../certificate';
import { FOREIGN_PROTECTED_KEY, PROTECTED_KEY } from '../page/testing/samples';
import { refusalOf, sampleVault, warningsOf } from '../testing/samples';
import { writeCertificate } from '../write';
import { readCertificate, readKeysFor } from '.';

const vault = sampleVault();
const wif = testKey().revealWif('btc');
const script = `${hex.encode(vault.script.bytes)} ${vault.addresses[0].address}`;
const record = writeCertificate({ vault, protectedKey: PROTECTED_KEY });

/** Has the key's salt, and skips the slow encryption. */
function saltedFor({ publicKey, compressed }) {
  const salt = crypto.hash256(Buffer.from(payments.p2pkh({ pubkey: publicKey }).address)).slice(0, 4);
  return base58check.encode(Uint8Array.of(1, 0x42, compressed ? 0xe0 : 0xc0, ...salt, ...new Uint8Array(32)));
}

test.each([
  ['a foreign protected key', `${wif} ${script} ${FOREIGN_PROTECTED_KEY}`, ['OTHER_KEY']],
  ['its protected form', `${wif} ${script} ${PROTECTED_KEY}`, []],
  ['a protected certificate', `${record} ${wif}`, []],
])('a plain key beside %s is the one that is written', (_, text, warnings) => {
  const found = readCertificate(text);
  expect(writeCertificate(found)).toBe(writeCertificate({ vault }));
  expect(warningsOf(found)).toEqual(warnings);
});

test('a protected key must fit its script', () => {
  expect(refusalOf(record.replace(PROTECTED_KEY, FOREIGN_PROTECTED_KEY))).toMatch(/^KEY_MISMATCH/);
  expect(refusalOf(`${script} ${FOREIGN_PROTECTED_KEY}`)).toMatch(/^KEY_MISMATCH/);
  const found = readCertificate(`${FOREIGN_PROTECTED_KEY} ${script} ${PROTECTED_KEY}`);
  expect([found.protectedKey, warningsOf(found)]).toEqual([PROTECTED_KEY, ['OTHER_KEY']]);
});

test.each(['segwit', 'taproot', 'bip46'])('it fits a %s vault in either form and parity', (kind) => {
  const keys = [1, 2, 3, 4].map((n) => testKey(n));
  expect(new Set(keys.map(({ publicKey }) => publicKey[0])).size).toBe(2);
  for (const key of keys) {
    const vault = simpleVault(kind, 'btc-signet', 1_924_992_000, key);
    for (const protectedKey of [key, key.withCompression(false)].map(saltedFor))
      expect(readCertificate(writeCertificate({ vault, protectedKey })).protectedKey).toBe(protectedKey);
    expect(() => writeCertificate({ vault, protectedKey: FOREIGN_PROTECTED_KEY })).toThrow(/does not belong/);
  }
});

test('a co-signer’s key beside a protected one is read, and neither is dropped in writing', () => {
  const plan = (held) => testPlan({ kind: 'guardian', locktime: 900_000 }, { held });
  const owner = writeCertificate({ vault: withoutKeys(plan([1])), protectedKey: PROTECTED_KEY });
  const found = readCertificate(`${writeCertificate({ vault: plan([2]) })}\n${owner}`);
  expect([found.protectedKey, found.vault.key.publicKey]).toEqual([PROTECTED_KEY, testKey(2).publicKey]);
  for (const vault of [found.vault, plan([1, 2])])
    expect(() => writeCertificate({ vault, protectedKey: PROTECTED_KEY })).toThrow(/cannot hold both/);
});

test('every protected key that fits is kept, and no certificate is written with only one of them', () => {
  const plan = withoutKeys(testPlan({ kind: 'shared', locktime: 900_000, threshold: 2 }));
  const [card, second] = [writeCertificate({ vault: plan }), saltedFor(testKey(2))];
  const found = readCertificate(`${card} ${PROTECTED_KEY} ${second}`);
  expect([protectedKeysOf(found), warningsOf(found)]).toEqual([
    [PROTECTED_KEY, second],
    ['SEVERAL_PROTECTED_KEYS'],
  ]);
  expect(() => writeCertificate(found)).toThrow(/cannot hold both/);
});

test('a watched vault takes a protected key later', () => {
  expect(readKeysFor(withoutKeys(vault), PROTECTED_KEY).protectedKeys).toEqual([PROTECTED_KEY]);
  expect(() => readKeysFor(withoutKeys(vault), FOREIGN_PROTECTED_KEY)).toThrow(/does not belong/);
});
