import { expect, test } from 'vitest';
import { testKey } from '../../bitcoin/testing/spends';
import { testMaster } from '../../bitcoin/testing/vaults';
import { claimedBy, cluesFrom, inFours } from '../testing/samples';
import { findDamagedKeys, findExtendedKeys, findKeys } from './keys';

const wif = 'KwFfNUhSDaASSAwtG7ssQM1uVX8RgX5GHWnnLfhfiQDigjioWXHH';
/** From BIP 38. */
const PROTECTED = '6PYNKZ1EAgYgmQfmNVamxyXVWHzK5s6DGhwP4J5o44cvXdoY7sRzhtpUeo';

test.each([
  ['btc', true],
  ['btc', false],
  ['btc-signet', true],
  ['btc-signet', false],
])('a key for %s (compressed: %s) is found whatever it touches', (network, compressed) => {
  for (const key of [testKey(1, compressed), testKey(200, compressed)]) {
    const written = inFours(key.revealWif(network));
    expect(claimedBy(findKeys, `Kw5H${written}abc`)).toEqual([written]);
    const [found] = cluesFrom(findKeys, 'key', written);
    expect([found.key.publicKey, found.isTestKey]).toEqual([key.publicKey, network !== 'btc']);
  }
});

test('a protected key is found whatever it touches', () => {
  expect(cluesFrom(findKeys, 'protectedKey', `6P${inFours(PROTECTED)}abc`)).toEqual([PROTECTED]);
});

test.each([wif, PROTECTED])('%s with a wrong character is no key, but damage', (key) => {
  const damaged = key.replace(/.$/, 'x');
  expect(claimedBy(findKeys, damaged)).toEqual([]);
  expect(cluesFrom(findDamagedKeys, 'damage', damaged)).toContain('key');
});

test('an extended key is read, or called damaged', () => {
  const xprv = testMaster(1).toBase58();
  expect(cluesFrom(findExtendedKeys, 'extendedKey', `a${inFours(xprv)}b`)[0].revealXprv()).toBe(xprv);
  expect(cluesFrom(findExtendedKeys, 'damage', xprv.replace(/.$/, '0'))).toEqual(['key']);
});

test.each([
  ['in groups', `Key ${inFours(wif.slice(0, -1))}`, true],
  ['in groups, after a word that starts like a key', `aKw ${inFours(wif.slice(0, -1))}`, true],
  ['cut in half', `Key: ${wif.slice(0, 26)}.`, true],
  ['with a wrong start', `Key: X${wif.slice(1)}.`, true],
  ['with an eighth in capitals', `Kw${'x'.repeat(27)}AAA`, true],
  ['with fewer capitals', `Kw${'x'.repeat(28)}AA`, false],
  ['too short to tell', wif.slice(0, 25), false],
  ['inside a word', `somewhere${wif}`, false],
  ['in a link', `https://example.com/${wif}`, false],
  ['in base64', `ab+${wif}`, false],
  ['before padding', `X${wif.slice(1)}=`, false],
  ['hex', 'ab12'.repeat(13), false],
  ['hex in capitals', 'AB12'.repeat(13), false],
])('a look-alike %s', (_, text, isDamage) => {
  expect(cluesFrom(findDamagedKeys, 'damage', text).includes('key')).toBe(isDamage);
});
