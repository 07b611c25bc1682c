import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { parseLock } from '../bitcoin/locks/locks';
import { amountAsTyped, formatAmount, MAX_SATS, parseAmount } from './amounts';
import { DEFAULT_LOCALE, localeFor, setLocale, t } from './locale';
import { formatDay, formatTime } from './locks';
import { refusal } from './testing/refusal';

const TAGS = [
  'en-US',
  'en-GB',
  'de-DE',
  'es-ES',
  'es-MX',
  'fr-FR',
  'de-CH',
  'hi-IN',
  'ar-EG',
  'th-TH',
  'C',
  '',
];
const use = (tag, unit = 'coin', language = null, catalogue = {}) =>
  setLocale(localeFor(tag, language, unit), new Map(Object.entries(catalogue)));
afterEach(() => setLocale(DEFAULT_LOCALE, new Map()));

test('a translation may reorder its values, and a value is never read as a placeholder', () => {
  use('es', 'coin', null, { '{$1} from {$2}': 'De {$2}: {$1}' });
  expect(t` ${'{$2} $&'} from ${'Ana'}`).toBe(' De Ana: {$2} $&');
  expect(t`Unknown ${1}`).toBe('Unknown 1');
});

test.each([
  ['en-US', 'coin', '1,234.5 BTC', /^March 1, 2031, 12:00\sAM UTC$/],
  ['de-DE', 'coin', '1.234,5 BTC', /^1\.? March 2031, 00:00 UTC$/],
  ['es-ES', 'sats', '123.450.000.000 sat', /^1 de marzo de 2031, 0?0:00 UTC$/],
])('%s in %s', (tag, unit, amount, time) => {
  use(tag, unit);
  expect(formatAmount(123_450_000_000n, 'btc')).toBe(amount);
  expect(formatTime(1_930_089_600, 'UTC')).toMatch(time);
});

test.each([
  ['en-US', 'coin', '1.500', 150_000_000n],
  ['es-ES', 'coin', '1,500', 150_000_000n],
  ['es-ES', 'coin', '0.015', 1_500_000n],
  ['en-US', 'sats', '1,500', 1500n],
  ['es-ES', 'sats', '1.500.000', 1_500_000n],
  ['fr-FR', 'sats', '1\u202f500', 1500n],
])('%s in %s reads %j', (tag, unit, text, sats) => {
  use(tag, unit);
  expect(parseAmount(text)).toBe(sats);
});

test.each([
  ['en-US', 'coin', '1,500'],
  ['es-ES', 'coin', '1.500'],
  ['en-US', 'sats', '1.500'],
  ['es-ES', 'sats', '1,500'],
  ['en-US', 'sats', '0.015'],
])('%s in %s refuses %j rather than guess', (tag, unit, text) => {
  use(tag, unit);
  expect(refusal(() => parseAmount(text)).code).toBe('BAD_AMOUNT');
});

test('what the app puts into a field is read back the same, in every locale', () => {
  const settings = fc.tuple(
    fc.constantFrom(...TAGS),
    fc.constantFrom('coin', 'sats'),
    fc.constantFrom('en', 'es'),
  );
  fc.assert(
    fc.property(
      settings,
      fc.bigInt(0n, MAX_SATS),
      fc.integer({ min: 20_000, max: 49_000 }),
      (chosen, sats, day) => {
        use(...chosen);
        expect(parseAmount(amountAsTyped(sats))).toBe(sats);
        expect(parseLock({ until: formatDay(day * 86_400, 'UTC') }, 'UTC')).toBe(day * 86_400);
      },
    ),
    { numRuns: 300 },
  );
});
