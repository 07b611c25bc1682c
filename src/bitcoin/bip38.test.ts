import { expect, test } from 'vitest';
import { isProtectedKey, protectKey, unlockKey } from './bip38';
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
const EC_MULTIPLIED = '6PfQu77ygVyJLZjfvMLyhLMQbYnu5uguoJJ4kMCLqWwPEdfpwANVS76gTX';

test.each([COMPRESSED, UNCOMPRESSED_AND_NOT_NFC])('matches $text', async ({ passphrase, text, wif }) => {
  expect(await protectKey(PrivateKey.fromWif(wif).key, passphrase)).toBe(text);
  expect((await unlockKey(text, passphrase.normalize('NFC'))).revealWif('btc')).toBe(wif);
});

test('a wrong passphrase gives no key, after progress to the end', async () => {
  const steps = [];
  const attempt = unlockKey(COMPRESSED.text, 'testingOneTwoThree', { onProgress: (p) => steps.push(p.done) });
  await expect(attempt).rejects.toMatchObject({ code: 'WRONG_PASSWORD' });
  expect(steps).toEqual([...Array(101).keys()]);
});

test.each([EC_MULTIPLIED, COMPRESSED.text.replace('Z1', 'Z2'), COMPRESSED.wif, ''])(
  'refuses "%s" without blaming the passphrase',
  async (text) => {
    expect(isProtectedKey(text)).toBe(false);
    await expect(unlockKey(text, 'x')).rejects.toMatchObject({ code: 'BAD_CERTIFICATE' });
  },
);

test('a timer gets its turn during the work, and can cancel it', async () => {
  const controller = new AbortController();
  setTimeout(() => controller.abort(), 0);
  const work = protectKey(PrivateKey.generate(), 'x', { signal: controller.signal });
  await expect(work).rejects.toMatchObject({ code: 'CANCELLED' });
});
