import { deriveHdPath, deriveHdPrivateNodeFromSeed } from '@bitauth/libauth';
import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { coinOf, Keychain } from './derivation';
import { DERIVED_KIND_NAMES, DERIVED_KINDS } from './derivation-kinds';
import { seedFromWords } from './words';

const WORDS = `${'abandon '.repeat(11)}about`.split(' ');
const SEED = new Uint8Array(64).fill(1);
const branchOn = (network, kind = 'classic') => ({ kind, network, coin: coinOf(network) });
const seconds = (date) => Date.parse(date) / 1000;

const vectors = readFileSync('docs/formats.md', 'utf8')
  .split('\n')
  .filter((line) => line.includes("`m/65'/") && /\d{4}-\d\d-\d\d/.test(line))
  .map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll('`', '')),
  );

test("the manual's vectors hold, and libauth derives the same keys", () => {
  expect(vectors.length).toBeGreaterThanOrEqual(4);
  for (const [network, kind, date, passphrase, path, address] of vectors) {
    const seed = seedFromWords(WORDS, passphrase);
    const derived = new Keychain(seed).vault(branchOn(network, kind), seconds(date));
    expect([derived.path, derived.vault.addresses[0].address]).toEqual([path, address]);
    expect(derived.vault.key.revealSecret()).toEqual(
      deriveHdPath(deriveHdPrivateNodeFromSeed(seed), path).privateKey,
    );
  }
});

test.each(DERIVED_KIND_NAMES)('a restore looks at the very addresses of %s vaults', (kind) => {
  const keychain = new Keychain(SEED);
  const locktimes = ['2026-01-01', '2037-12-01'].map(seconds);
  expect(keychain.addresses(branchOn('btc', kind), locktimes).map(({ address }) => address)).toEqual(
    locktimes.map((locktime) => keychain.vault(branchOn('btc', kind), locktime).vault.addresses[0].address),
  );
});

const BIP46_VECTORS = '../shared/vectors/bip46.json';

test("BIP 46's published addresses are among the 960 that a restore looks at", ({ skip }) => {
  skip(!existsSync(BIP46_VECTORS), `${BIP46_VECTORS} is not here`);
  const { words, vectors: published } = JSON.parse(readFileSync(BIP46_VECTORS, 'utf8'));
  const keychain = new Keychain(seedFromWords(words.split(' ')));
  const locktimes = DERIVED_KINDS.bip46.locktimes({ fromDay: 0, toDay: 0 });
  expect(locktimes).toHaveLength(960);
  for (const { index, locktime, address, wif } of published) {
    expect(keychain.addresses(branchOn('btc', 'bip46'), [locktimes[index]])).toMatchObject([
      { locktime, address },
    ]);
    expect(keychain.vault(branchOn('btc', 'bip46'), locktime).vault.key.revealWif('btc')).toBe(wif);
  }
});

test('heights and times of day get no key from the words', () => {
  const keychain = new Keychain(SEED);
  const locktimes = [864_000, seconds('2031-01-01') + 1];
  for (const locktime of locktimes) expect(keychain.vault(branchOn('btc'), locktime)).toBeUndefined();
  expect(keychain.addresses(branchOn('btc'), locktimes)).toEqual([]);
});

test('coins have their SLIP 44 numbers', () => {
  expect(['btc', 'bch', 'btc-signet', 'bch-chipnet'].map(coinOf)).toEqual([0, 145, 1, 1]);
});

test("one keychain keeps its branches apart, and BIP 46's last step is not hardened", () => {
  const keychain = new Keychain(SEED);
  for (const [branch, path] of [
    [branchOn('btc', 'bip46'), "m/84'/0'/0'/2/120"],
    [branchOn('btc'), "m/65'/0'/0'/21915'"],
    [{ ...branchOn('btc'), coin: 145 }, "m/65'/145'/0'/21915'"],
  ]) {
    const derived = keychain.vault(branch, seconds('2030-01-01'));
    const { privateKey } = deriveHdPath(deriveHdPrivateNodeFromSeed(SEED), path);
    expect([derived.path, derived.vault.key.revealSecret()]).toEqual([path, privateKey]);
  }
});
