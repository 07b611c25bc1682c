import { expect, test } from 'vitest';
import { problem, toErrorInfo } from './errors';
import { DAY, formatDuration, formatLock, HOUR, YEAR } from './locks';

test.each([
  [18 * YEAR - DAY, '18 years'],
  [1.25 * YEAR, '1 year and 3 months'],
  [90 * DAY, '3 months'],
  [45 * DAY, '45 days'],
  [5 * HOUR, '5 hours'],
  [1, '1 minute'],
])('%d seconds are %s', (seconds, words) => expect(formatDuration(seconds)).toBe(words));

test('a lock is told as a height or in the time zone asked for', () => {
  expect(formatLock(950_000)).toBe('block 950,000');
  expect(formatLock(1_930_089_600, 'UTC')).toBe('1 March 2031, 00:00 UTC');
  expect(formatLock(1_930_089_601, 'America/New_York')).toBe('28 February 2031, 19:00:01 GMT-5');
});

test("only our own errors keep their text, since a library's may quote a key", () => {
  const ours = problem('NO_FUNDS', ({ count }) => `${count} coins`)({ count: 0 });
  expect(toErrorInfo(ours)).toEqual({ code: 'NO_FUNDS', message: '0 coins', values: { count: 0 } });
  expect(JSON.stringify(toErrorInfo(new TypeError('bad key L1secret')))).not.toContain('L1secret');
});
