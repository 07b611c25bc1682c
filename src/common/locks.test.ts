import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { DEFAULT_LOCALE, setLocale } from './locale';
import { formatTime } from './locks';

afterEach(() => setLocale(DEFAULT_LOCALE, new Map()));

test('the command writes a time in UTC exactly as Intl does', () => {
  const times = fc.tuple(fc.nat(2 ** 32 - 1), fc.constantFrom(1, 60, 86_400));
  fc.assert(
    fc.property(times, ([seconds, step]) => {
      const time = seconds - (seconds % step);
      setLocale({ ...DEFAULT_LOCALE }, new Map());
      const byIntl = formatTime(time, 'UTC');
      setLocale(DEFAULT_LOCALE, new Map());
      expect(formatTime(time, 'UTC')).toBe(byIntl);
    }),
    { numRuns: 300 },
  );
  expect(formatTime(1_930_089_600, 'UTC')).toBe('1 March 2031, 00:00 UTC');
});
