import { expect, test } from 'vitest';
import { buildLockScript } from '../../locks/lock-script';
import { signersOf } from '../spend-path';
import { testKey } from '../../testing/spends';
import { isBip46Date, scriptShape } from './script';

const FIRST_OF_MARCH = Date.UTC(2031, 2) / 1000;

test.each([
  ['2020-01-01T00:00:00Z', true],
  ['2099-12-01T00:00:00Z', true],
  ['2019-12-01T00:00:00Z', false],
  ['2100-01-01T00:00:00Z', false],
  ['2031-03-02T00:00:00Z', false],
  ['2031-03-01T00:00:01Z', false],
])('%s is a BIP 46 date: %s', (date, expected) => {
  expect(isBip46Date(Date.parse(date) / 1000)).toBe(expected);
});

test.each([
  ['btc', 'key-hash', FIRST_OF_MARCH, 'p2sh', 'classic', ['p2sh']],
  ['btc', 'key-hash', FIRST_OF_MARCH, 'p2wsh', 'script', ['p2wsh']],
  ['btc', 'key-hash', FIRST_OF_MARCH, undefined, 'classic', ['p2sh', 'p2wsh']],
  ['bch', 'key-hash', FIRST_OF_MARCH, undefined, 'classic', ['p2sh']],
  ['btc', 'key', FIRST_OF_MARCH, 'p2sh', 'script', ['p2sh']],
  ['btc', 'key', FIRST_OF_MARCH, 'p2wsh', 'bip46', ['p2wsh']],
  ['btc', 'key', FIRST_OF_MARCH + 1, 'p2wsh', 'script', ['p2wsh']],
])('on %s, a %s script until %i as %s is a %s vault at %j', (network, form, lock, type, kind, types) => {
  const shape = scriptShape(network, buildLockScript(lock, testKey().publicKey, form).bytes, type);
  expect([shape.kind, shape.addresses.map((address) => address.type)]).toEqual([kind, types]);
});

test.each(['key', 'key-hash'])('an uncompressed key in a %s script never gets a SegWit address', (form) => {
  const key = testKey(1, false);
  const { bytes } = buildLockScript(900, key.publicKey, form);
  expect(scriptShape('btc', bytes, undefined, [key]).addresses.map(({ type }) => type)).toEqual(['p2sh']);
  expect(() => scriptShape('btc', bytes, 'p2wsh', [key])).toThrow('uncompressed key');
});

test('Bitcoin Cash has no P2WSH', () => {
  expect(() => scriptShape('bch', buildLockScript(900, testKey().publicKey).bytes, 'p2wsh')).toThrow(
    'needs SegWit',
  );
});

test.each([
  [true, true],
  [true, false],
  [false, true],
  [false, false],
])('a hashed key is told in the form of the script (%s), whatever its WIF says (%s)', (inScript, inWif) => {
  const { publicKey } = testKey(1, inScript);
  const signerWith = (key) =>
    signersOf(
      scriptShape('btc', buildLockScript(900, publicKey).bytes, 'p2sh', key && [key]).addresses[0].paths[0],
    )[0];
  expect([signerWith(testKey(1, inWif)).publicKey, signerWith(undefined).publicKey]).toEqual([
    publicKey,
    undefined,
  ]);
});

test('a key-hash script is spent with a signature and the key, and a key script with a signature alone', () => {
  const { publicKey } = testKey();
  const stackOf = (form) =>
    scriptShape('btc', buildLockScript(900, publicKey, form).bytes).addresses[0].paths[0].stack;
  expect(stackOf('key-hash').flatMap(Object.keys)).toEqual(['signatureOf', 'publicKeyOf']);
  expect(stackOf('key')).toMatchObject([{ signatureOf: { publicKey } }]);
});
