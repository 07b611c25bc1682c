import { crypto } from 'bitcoinjs-lib';
import { afterEach, expect, test, vi } from 'vitest';
import { base58check } from '../addresses';
import { isProtectedKey, isSaltedWith, protectKey, unlockKey } from './bip38';
import { PrivateKey } from './keys';

// The values that BIP 38 publishes.
const COMPRESSED = {
  passphrase: 'TestingOneTwoThree',
  text: '6PYNKZ1EAgYgmQfmNVamxyXVWHzK5s6DGhwP4J5o44cvXdoY7sRzhtpUeo',
  wif: 'L44B5gGEpqEDRS9vVPz7QT35jcBG2r3CZwSwQ4fCewXAhAhqGVpP',
};
const UNCOMPRESSED_AND_NOT_NFC = {
  passphrase: '\u03D2\u0301\u0000\u{10400}\u{1F4A9}',
  text: '6PRW5o9FLp4gJDDVqJQKJFTpMvdsSGJxMYHtHaQBF3ooa8mwD69bapcDQn',
  wif: '5Jajm8eQ22H3pGWLEVCXyvND8dQZhiQhoLJNKjYXk9roUFTMSZ4',
};
const EC_MULTIPLIED = [
  {
    passphrase: 'TestingOneTwoThree',
    text: '6PfQu77ygVyJLZjfvMLyhLMQbYnu5uguoJJ4kMCLqWwPEdfpwANVS76gTX',
    wif: '5K4caxezwjGCGfnoPTZ8tMcJBLB7Jvyjv4xxeacadhq8nLisLR2',
  },
  // With a lot and a sequence number.
  {
    passphrase: 'MOLON LABE',
    text: '6PgNBNNzDkKdhkT6uJntUXwwzQV8Rr2tZcbkDcuC9DZRsS6AtHts4Ypo1j',
    wif: '5JLdxTtcTHcfYcmJsNVy1v2PMDx432JPoYcBTVVRHpPaxUrdtf8',
  },
];

const changed = (change) =>
  base58check.encode(Uint8Array.from(change([...base58check.decode(COMPRESSED.text)])));
const MISSHAPEN = [
  changed((bytes) => [...bytes, 0]),
  changed((bytes) => [1, 0x43, ...bytes.slice(2)]),
  changed((bytes) => [1, 0x42, 0xe4, ...bytes.slice(3)]),
];

afterEach(() => void vi.unstubAllGlobals());

test.each([COMPRESSED, UNCOMPRESSED_AND_NOT_NFC, ...EC_MULTIPLIED])(
  'the salt of $text tells its key',
  ({ text, wif }) => {
    const keyHash = crypto.hash160(PrivateKey.fromWif(wif).key.publicKey);
    expect(isProtectedKey(text)).toBe(true);
    expect(isSaltedWith(text, keyHash)).toBe(true);
    expect(isSaltedWith(text, new Uint8Array(20))).toBe(false);
    expect(isSaltedWith(wif, keyHash)).toBe(false);
  },
);

test.each([...MISSHAPEN, COMPRESSED.text.replace('Z1', 'Z2'), COMPRESSED.wif, ''])(
  'refuses "%s" without blaming the passphrase',
  async (text) => {
    expect(isProtectedKey(text)).toBe(false);
    await expect(unlockKey(text, 'x')).rejects.toMatchObject({
      code: 'BAD_CERTIFICATE',
      message: expect.stringContaining('damaged'),
    });
  },
);

test('a timer gets its turn during the work, and can cancel it', async () => {
  const controller = new AbortController();
  setTimeout(() => controller.abort(), 0);
  const work = protectKey(PrivateKey.generate(), 'x', { signal: controller.signal });
  await expect(work).rejects.toMatchObject({ code: 'CANCELLED' });
});

test.each([
  ['Protecting the key', (task) => protectKey(PrivateKey.generate(), 'x', task)],
  ['Opening the key', (task) => unlockKey(COMPRESSED.text, 'x', task)],
])('"%s" runs behind the messages of a browser, so that a cancel is heard', async (step, work) => {
  const postTask = vi.fn((run) => run());
  vi.stubGlobal('scheduler', { postTask });
  const controller = new AbortController();
  const onProgress = vi.fn(() => controller.abort());
  await expect(work({ signal: controller.signal, onProgress })).rejects.toMatchObject({ code: 'CANCELLED' });
  expect(onProgress.mock.calls).toEqual([[{ step, done: 0, total: 100 }]]);
  expect(postTask.mock.calls).toEqual([[expect.any(Function), { priority: 'background' }]]);
});

test.each([COMPRESSED, UNCOMPRESSED_AND_NOT_NFC])('matches $text', async ({ passphrase, text, wif }) => {
  expect(await protectKey(PrivateKey.fromWif(wif).key, passphrase)).toBe(text);
  expect((await unlockKey(text, passphrase.normalize('NFC'))).revealWif('btc')).toBe(wif);
});

test.each(EC_MULTIPLIED)('opens $text, made by EC multiplication', async ({ passphrase, text, wif }) => {
  expect((await unlockKey(text, passphrase)).revealWif('btc')).toBe(wif);
});

test('a wrong passphrase gives no key, after progress to the end', async () => {
  const steps = [];
  const attempt = unlockKey(COMPRESSED.text, 'testingOneTwoThree', { onProgress: (p) => steps.push(p.done) });
  await expect(attempt).rejects.toMatchObject({
    code: 'WRONG_PASSWORD',
    message: expect.stringContaining('passphrase'),
  });
  expect(steps).toEqual([...Array(101).keys()]);
});
