import { expect, test } from 'vitest';
import { DERIVED_KIND_NAMES, DERIVED_KINDS } from './derivation-kinds';
import { simpleVault } from '../vault/kinds/simple';
import { testKey } from '../testing/spends';

const seconds = (date) => Date.parse(date) / 1000;
const locktimesOf = (kind, from, to) =>
  DERIVED_KINDS[kind].locktimes({ fromDay: seconds(from) / 86_400, toDay: seconds(to) / 86_400 });

test.each([
  ['classic', ['BTC', 'BCH'], "m/65'/1'/0'", 2 ** 31 + 21_915],
  ['segwit', ['BTC'], "m/65'/1'/1'", 2 ** 31 + 21_915],
  ['taproot', ['BTC'], "m/65'/1'/2'", 2 ** 31 + 21_915],
  ['bip46', ['BTC'], "m/84'/1'/0'/2", 120],
])('%s keeps its chains and its path for 1 January 2030', (name, chains, parent, index) => {
  const kind = DERIVED_KINDS[name];
  expect([kind.chains, kind.parentPath(1), kind.childIndex(seconds('2030-01-01'))]).toEqual([
    chains,
    parent,
    index,
  ]);
  for (const locktime of [864_000, seconds('2030-01-01') + 1])
    expect(kind.childIndex(locktime)).toBeUndefined();
});

test.each(DERIVED_KIND_NAMES)("the short cut to a %s address gives the vault's own", (kind) => {
  const [locktime, { publicKey }] = [seconds('2030-01-01'), testKey()];
  const [{ address, outputScript }] = simpleVault(kind, 'btc-signet', locktime, publicKey).addresses;
  expect(DERIVED_KINDS[kind].address('btc-signet', locktime, publicKey)).toEqual({ address, outputScript });
});

test('month starts are searched first, then every other day', () => {
  const locktimes = locktimesOf('classic', '2026-01-01', '2026-03-02');
  expect(locktimes.slice(0, 4)).toEqual(
    ['2026-01-01', '2026-02-01', '2026-03-01', '2026-01-02'].map(seconds),
  );
  expect([locktimes.length, new Set(locktimes).size, locktimes.at(-1)]).toEqual([
    61,
    61,
    seconds('2026-03-02'),
  ]);
});

test.each(['segwit', 'taproot'])('a search for %s vaults ends where miniscript does', (kind) => {
  expect(locktimesOf(kind, '2038-01-18', '2038-01-21')).toEqual(['2038-01-18', '2038-01-19'].map(seconds));
  expect(locktimesOf(kind, '2040-01-01', '2040-01-05')).toEqual([]);
  expect(locktimesOf('classic', '2040-01-01', '2040-01-05')).toHaveLength(5);
});

test('BIP 46 has its 960 months, whatever the range', () => {
  const { childIndex } = DERIVED_KINDS.bip46;
  const months = locktimesOf('bip46', '2030-01-01', '2030-01-01');
  expect([months.length, months[0], months[959]]).toEqual([
    960,
    seconds('2020-01-01'),
    seconds('2099-12-01'),
  ]);
  expect(['2019-12-01', '2020-01-01', '2020-01-02', '2100-01-01'].map(seconds).map(childIndex)).toEqual([
    undefined,
    0,
    undefined,
    undefined,
  ]);
});
