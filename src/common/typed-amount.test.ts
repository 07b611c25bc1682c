import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { formatAmount, MAX_SATS } from './amounts';
import { DEFAULT_LOCALE, localeFor, setLocale } from './locale';
import { parseTypedAmount } from './typed-amount';

const read = (text, changes = {}) =>
  parseTypedAmount(text, { network: 'btc', unit: 'coin', currency: 'USD', price: 50_000, ...changes });

afterEach(() => setLocale(DEFAULT_LOCALE, new Map()));

test.each([
  ['0.015', 1_500_000n],
  [' ,015 ', 1_500_000n],
  ['0.015btc', 1_500_000n],
  ['₿ .015', 1_500_000n],
  ['０．０１５\u200e', 1_500_000n],
  ['150,000 sats', 150_000n],
  ['1\u202f500\u202f000 sat', 1_500_000n],
  ['$50', 100_000n],
  ['US$ 50.50', 101_000n],
  ['$1,000', 2_000_000n],
  ['1,000.50 usd', 2_001_000n],
  ['1.000,50 USD', 2_001_000n],
  ['$1,00,000', 200_000_000n],
  ['$50 USD', 100_000n],
])('%s is %s satoshis', (text, sats) => expect(read(text)).toBe(sats));

test.each([
  ['1,500', /two ways/],
  ['£50', /BTC, sat, USD/],
  ['1 BCH', /BTC, sat, USD/],
  ['5 mBTC', /BTC, sat, USD/],
  ['50k', /BTC, sat, USD/],
  ['$1 BTC', /not an amount/],
  ['-1', /not an amount/],
  ['1e3', /not an amount/],
  ['$1,2,3', /not an amount/],
  ['1.5 sats', /whole number/],
  ['0', /more than nothing/],
  ['0.000000001', /8 decimal/],
  ['$9999999999999999', /21 million/],
])('%s is refused', (text, reason) => expect(() => read(text)).toThrow(reason));

test('a bare number counts the chosen unit, and a currency needs its price', () => {
  expect(['coin', 'sats', 'currency'].map((unit) => read('5', { unit }))).toEqual([
    500_000_000n,
    5n,
    10_000n,
  ]);
  expect(() => read('$5', { price: undefined })).toThrow(/no price in USD/);
  expect(() => read('1 BTC', { network: 'bch' })).toThrow(/BCH, sat/);
});

test('a Spanish thousand is a thousand', () => {
  setLocale(localeFor('es-ES', null, 'coin'), new Map());
  expect(['1.000 €', '2,50€'].map((text) => read(text, { currency: 'EUR' }))).toEqual([2_000_000n, 5000n]);
});

test('whatever Nestegg shows can be pasted back', () => {
  const tags = fc.constantFrom('en-GB', 'es-ES', 'fr-FR', 'de-CH', 'en-IN');
  fc.assert(
    fc.property(fc.bigInt(1n, 999n * 10n ** 8n), tags, fc.constantFrom('coin', 'sats'), (sats, tag, unit) => {
      setLocale(localeFor(tag, null, unit), new Map());
      expect(read(formatAmount(sats, 'btc'), { unit: 'currency' })).toBe(sats);
    }),
  );
  expect(read('21 000 000')).toBe(MAX_SATS);
});
