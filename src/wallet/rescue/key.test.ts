import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PrivateKey } from '../../bitcoin/keys/keys';
import { testKey } from '../../bitcoin/testing/spends';
import { readKey } from './key';

const WIF = testKey().revealWif('btc');
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['a line', `${WIF}\r\n`],
  ['a byte-order mark', Buffer.from(`\uFEFF${WIF}`)],
  ['UTF-16', utf16(`\uFEFF${WIF}\r\n`)],
  ['big-endian UTF-16', utf16(`\uFEFF${WIF}`).swap16()],
  ['UTF-16 without a mark', utf16(WIF)],
  ['a Windows code page', Buffer.from(`Cl\xe9\xa0: \x93${WIF}\x94`, 'latin1')],
  ['a letter', `Dear Ann,\n\nthe key is “${WIF}”. Keep it safe.\nAgain: ${WIF}`],
  ['a quoted mail', `> key ${WIF.slice(0, 30)}\n> ${WIF.slice(30)} love`],
  [
    'a raw mail',
    `Content-Transfer-Encoding: quoted-printable\r\n\r\n${WIF.slice(0, 30)}=\r\n${WIF.slice(30)}`,
  ],
  ['groups', WIF.replace(/.{4}/g, '$&\u00A0')],
  ['dashes', WIF.replace(/.{4}/g, '$&-')],
  ["Electrum's export", `address,private_key\n1abc,p2pkh:${WIF}\n`],
  ['rich text', `{\\rtf1\\ansi\\f0\\fs24 \\cf0 ${WIF}}`],
  ['a certificate that was cut short', `{"privateKey":"${WIF}","redeemScr`],
])('reads a key from %s', (_, input) => {
  expect(readKey(input).revealWif('btc')).toBe(WIF);
});

test('reads any key, on any network, amid any text', () => {
  const anySecret = fc.uint8Array({ minLength: 32, maxLength: 32, min: 1, max: 254 });
  const anyNetwork = fc.constantFrom('btc', 'btc-regtest');
  fc.assert(
    fc.property(
      anySecret,
      fc.boolean(),
      anyNetwork,
      fc.string(),
      fc.string(),
      (secret, compressed, network, a, b) => {
        const wif = PrivateKey.fromSecret(secret, compressed).revealWif(network);
        expect(readKey(`${a} ${wif} ${b}`).revealWif(network)).toBe(wif);
      },
    ),
  );
});

test.each([
  ['nothing', '', 'BAD_KEY', 'No secret key'],
  ['a wrong character', `${WIF.slice(0, 20)}0${WIF.slice(21)}`, 'BAD_KEY', 'damaged'],
  ['a missing character', `key: ${WIF.slice(0, -1)}`, 'BAD_KEY', 'damaged'],
  ['two keys', `${WIF}\n${testKey(2).revealWif('btc')}`, 'BAD_KEY', 'more than one'],
  ['too much text', `${WIF}${' '.repeat(2 ** 21)}`, 'TOO_LARGE', '1 MB'],
  [
    'endless look-alikes',
    Array.from({ length: 90_000 }, (_, n) => `Kw${n}`)
      .join('')
      .replaceAll('0', 'a'),
    'TOO_LARGE',
    'too much',
  ],
])('refuses %s, without repeating it', (_, input, code, words) => {
  expect(() => readKey(input)).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(words) }),
  );
  expect(() => readKey(input)).not.toThrow(WIF.slice(0, 12));
});
