import { encodePrivateKeyWif, secp256k1 } from '@bitauth/libauth';
import { hex } from '@scure/base';
import { p2tr } from '@scure/btc-signer';
import { crypto } from 'bitcoinjs-lib';
import { verifySchnorr } from 'tiny-secp256k1';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { refusal } from '../../common/testing/refusal';
import { parsePublicKey, PrivateKey } from './keys';
import { testKey } from '../testing/spends';
import { randomBytes } from './random';

const SECRET = new Uint8Array(32).fill(1);
const DIGEST = new Uint8Array(32).fill(9);

describe('random numbers', () => {
  afterEach(() => void vi.unstubAllGlobals());

  test.each([
    ['missing', undefined],
    ['failing', { getRandomValues: () => JSON.parse('') }],
    ['a dummy', { getRandomValues: (bytes) => bytes.fill(4) }],
  ])('no key is made when their source is %s', (_, source) => {
    vi.stubGlobal('crypto', source);
    expect(refusal(() => PrivateKey.generate()).code).toBe('NO_RANDOM');
    expect(refusal(() => randomBytes(12)).code).toBe('NO_RANDOM');
  });

  test('a few bytes may be alike by chance, but still need a source', () => {
    vi.stubGlobal('crypto', { getRandomValues: (bytes) => bytes.fill(4) });
    expect(randomBytes(11)).toEqual(new Uint8Array(11).fill(4));
    vi.stubGlobal('crypto', undefined);
    expect(refusal(() => randomBytes(4)).code).toBe('NO_RANDOM');
  });

  test("a new key is the system's bytes and nothing else", () => {
    const bytes = Uint8Array.from({ length: 32 }, (_, index) => index);
    vi.stubGlobal('crypto', { getRandomValues: (target) => target.set(bytes) });
    const key = PrivateKey.generate();
    expect([key.revealSecret(), key.compressed]).toEqual([bytes, true]);
  });
});

test('a secret must be in range, and is compressed unless said otherwise', () => {
  const key = PrivateKey.fromSecret(SECRET);
  expect(key.publicKey).toEqual(secp256k1.derivePublicKeyCompressed(SECRET));
  expect(key.withCompression(false).publicKey).toEqual(secp256k1.derivePublicKeyUncompressed(SECRET));
  for (const secret of [new Uint8Array(32), new Uint8Array(32).fill(0xff), SECRET.slice(1)])
    expect(refusal(() => PrivateKey.fromSecret(secret)).code).toBe('BAD_CERTIFICATE');
});

test.each([
  ['mainnet', 'btc', true],
  ['mainnetUncompressed', 'bch', false],
  ['testnet', 'btc-regtest', true],
  ['testnetUncompressed', 'btc-signet', false],
])('a %s WIF is that of libauth', (type, network, compressed) => {
  const wif = encodePrivateKeyWif(SECRET, type);
  const { key, isTestKey } = PrivateKey.fromWif(wif);
  expect([key.revealSecret(), key.compressed, isTestKey]).toEqual([SECRET, compressed, /test/.test(type)]);
  expect(key.revealWif(network)).toBe(wif);

  const { code, message } = refusal(() => PrivateKey.fromWif(wif.slice(0, -1)));
  expect(code).toBe('BAD_CERTIFICATE');
  expect(message).not.toContain(wif.slice(0, 10));
});

test('ECDSA signatures are those of libauth', () => {
  const { signature, recoveryId } = secp256k1.signMessageHashRecoverableCompact(SECRET, DIGEST);
  expect(testKey().sign(DIGEST)).toEqual(signature);
  expect(testKey().signRecoverable(DIGEST)).toEqual({ signature, recoveryId });
});

test.each([
  [1, true],
  [1, false],
  [2, false],
])('key %d (compressed: %s) signs for itself, and tweaked for its Taproot output', (n, compressed) => {
  const key = testKey(n, compressed);
  const x = key.publicKey.slice(1, 33);
  expect(verifySchnorr(DIGEST, x, key.signSchnorr(DIGEST))).toBe(true);
  const tweaked = key.signSchnorr(DIGEST, crypto.taggedHash('TapTweak', x));
  expect(verifySchnorr(DIGEST, p2tr(x).tweakedPubkey, tweaked)).toBe(true);
});

test("someone else's key must be compressed and on the curve", () => {
  const { publicKey } = testKey();
  const digits = hex.encode(publicKey);
  expect(parsePublicKey(` ${digits.slice(0, 9)}\u200b ${digits.slice(9).toUpperCase()}\n`)).toEqual(
    publicKey,
  );
  const malformed = [hex.encode(testKey(1, false).publicKey), `00${digits}`, `${digits}00`, digits.slice(2)];
  for (const text of malformed) expect(refusal(() => parsePublicKey(text)).message).toContain('66');
  expect(refusal(() => parsePublicKey(`02${'00'.repeat(32)}`)).message).toContain('curve');
});
