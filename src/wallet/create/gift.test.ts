import { hex } from '@scure/base';
import { describe, expect, test } from 'vitest';
import { base58check } from '../../bitcoin/addresses';
import { depositUri } from '../../bitcoin/spend/destination';
import { testKey } from '../../bitcoin/testing/spends';
import { testPlan } from '../../bitcoin/testing/vaults';
import { withKey, withoutKeys } from '../../bitcoin/vault/vault';
import {
  FOREIGN_PROTECTED_KEY,
  GIFT,
  LOCKTIME,
  PROTECTED_KEY,
  sampleVault,
} from '../../certificate/page/testing/samples';
import { readCertificate } from '../../certificate/read';
import { writeCertificate } from '../../certificate/write';
import { issueCertificate } from './create';
import { createGift, unlockCertificate } from './gift';
import { checkPrintout } from './gift-printout';
import { addKey } from '../open';

const clock = { now: () => Date.parse('2026-03-01'), timeZone: () => 'UTC' };
const request = { network: 'btc', lock: { until: '2044-03-01' }, gift: GIFT };
const publicKey = hex.encode(testKey().publicKey);

test('a gift has a fresh key, and its text holds the greeting', async () => {
  const [first, second] = [await createGift(request, clock), await createGift(request, clock)];
  const found = readCertificate(first.text);
  expect(found).toMatchObject({ gift: GIFT, vault: { script: { locktime: LOCKTIME } } });
  expect(found.vault.key.publicKey).not.toEqual(second.certificate.vault.key.publicKey);
});

test('a passphrase leaves no plain key behind, and opens the text again', async () => {
  const passphrase = 'Grüße aus Köln';
  const steps = new Set();
  const issued = await createGift({ ...request, passphrase }, clock, {
    onProgress: ({ step }) => steps.add(step),
  });
  expect([...steps]).toEqual(['Protecting the key', 'Opening the key']);
  const found = readCertificate(issued.text);
  expect([issued.certificate.vault.key, found.vault.key]).toEqual([undefined, undefined]);
  const opened = await unlockCertificate(found, passphrase.normalize('NFD'));
  expect(opened.vault.key).toBeDefined();
  expect(writeCertificate(opened)).toBe(issued.text);
});

test("another vault's protected key is refused, even with its passphrase", async () => {
  const certificate = { vault: { ...sampleVault(), key: undefined }, protectedKey: FOREIGN_PROTECTED_KEY };
  await expect(unlockCertificate(certificate, 'TestingOneTwoThree')).rejects.toMatchObject({
    code: 'KEY_MISMATCH',
  });
});

test("a gift to the recipient's key warns that no spend was tried, and takes no passphrase", async () => {
  const { text, warnings } = await createGift({ ...request, publicKey }, clock);
  expect(warnings).toMatchObject([{ code: 'NO_TRIAL_SPEND' }]);
  expect(withKey(readCertificate(text).vault, testKey()).addresses).toEqual(sampleVault().addresses);
  await expect(
    createGift({ ...request, publicKey, passphrase: 'four plain words' }, clock),
  ).rejects.toMatchObject({
    code: 'BAD_INPUT',
  });
});

test.each(['segwit', 'taproot', 'bip46'])('a gift can be a %s vault under a passphrase', async (kind) => {
  const lock = { until: '2036-03-01' };
  const { text } = await createGift({ ...request, lock, kind, passphrase: 'four plain words' }, clock);
  expect(readCertificate(text)).toMatchObject({ gift: GIFT, vault: { kind, key: undefined } });
});

test("another party's printout does not pass for one's own", () => {
  const [owner, guardian] = [1, 2].map((n) => ({
    vault: testPlan({ kind: 'guardian', locktime: 900_000 }, { held: [n] }),
  }));
  expect(checkPrintout(owner, writeCertificate(owner))).toBe('same');
  expect(checkPrintout(owner, writeCertificate(guardian))).toBe('key-missing');
  const underPassphrase = { vault: withoutKeys(owner.vault), protectedKey: PROTECTED_KEY };
  expect(checkPrintout(underPassphrase, writeCertificate(guardian))).toBe('key-missing');
  const both = { ...guardian, protectedKey: PROTECTED_KEY };
  expect(checkPrintout(both, writeCertificate(underPassphrase))).toBe('key-missing');
});

test('a protected gift is issued again once unlocked, and asks for its passphrase before', async () => {
  const locked = { vault: withoutKeys(sampleVault()), gift: GIFT, protectedKey: PROTECTED_KEY };
  await expect(issueCertificate(locked)).rejects.toThrow(/Enter the passphrase first/);
  const issued = await issueCertificate(await unlockCertificate(locked, 'nestegg'));
  expect(issued).toMatchObject({ text: writeCertificate(locked), warnings: [] });
});

test('a plain key that is added replaces the protected one', async () => {
  const locked = { vault: withoutKeys(sampleVault()), protectedKey: PROTECTED_KEY };
  const added = await addKey(locked, testKey().revealWif('btc'), undefined);
  expect(writeCertificate(added)).toBe(writeCertificate({ vault: sampleVault() }));
});

describe.each(['btc', 'bch', 'practice'])('checking a %s printout', (network) => {
  const vault = sampleVault(network);
  const other = sampleVault(network, LOCKTIME + 1);
  const keyless = { vault: { ...vault, key: undefined } };
  const guarded = { ...keyless, protectedKey: PROTECTED_KEY };
  const otherKey = base58check.encode(base58check.decode(PROTECTED_KEY).fill(7, 7));
  const codeOf = ({ addresses, network }) => depositUri(addresses[0].address, network, 5000n);

  test.each([
    ['itself', { vault }, writeCertificate({ vault, gift: GIFT }), 'same'],
    ['a public card', { vault }, writeCertificate(keyless), 'key-missing'],
    ['a key-less original', keyless, writeCertificate(keyless), 'same'],
    ['its protected key', guarded, writeCertificate(guarded), 'same'],
    [
      'another protected key',
      guarded,
      writeCertificate({ ...guarded, protectedKey: otherKey }),
      'key-missing',
    ],
    ['its protected key, once unlocked', { ...guarded, vault }, writeCertificate(guarded), 'same'],
    ['another vault', { vault }, writeCertificate({ vault: other }), 'other-vault'],
    ['its deposit code', { vault }, codeOf(vault), 'deposit'],
    ['another deposit code', { vault }, codeOf(other), 'other-deposit'],
    ["another network's deposit code", { vault }, codeOf(sampleVault('bch-chipnet')), 'other-deposit'],
  ])('%s', (_, original, text, verdict) => {
    expect(checkPrintout(original, text)).toBe(verdict);
  });

  test('a misread key is damage', () => {
    const text = writeCertificate({ vault }).replace(/(?<=Key":".{9})./, (letter) =>
      letter === 'a' ? 'b' : 'a',
    );
    expect(() => checkPrintout({ vault }, text)).toThrow(/key/);
  });
});
