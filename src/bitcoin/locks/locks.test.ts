import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NesteggError } from '../../common/errors';
import { YEAR } from '../../common/locks';
import { refusal } from '../../common/testing/refusal';
import {
  checkNewLock,
  estimateUnlockTime,
  isUnlocked,
  LAST_TIME_LOCK,
  parseLock,
  secondsUntilUnlock,
} from './locks';

const at = (iso) => Date.parse(iso) / 1000;
const until = (text, zone = 'Europe/Berlin') => parseLock({ until: text }, zone);
const badDate = (cause) => ({ code: 'BAD_DATE', message: expect.stringContaining(cause) });

describe('dates', () => {
  test('a lock holds from the first time that is no height, until 2106', () => {
    expect([until('1985-11-05 00:53:20 UTC'), until('2106-01-01')]).toEqual([500_000_000, LAST_TIME_LOCK]);
    expect(refusal(() => until('1985-11-05 00:53:19 UTC'))).toMatchObject(badDate('1985'));
    for (const text of ['2106-01-02', '4291747201'])
      expect(refusal(() => until(text))).toMatchObject(badDate('2106'));
  });

  test('every moment is read back from its ISO form, in any zone', () => {
    const zones = fc.constantFrom('UTC', 'Asia/Kathmandu', 'America/Los_Angeles');
    fc.assert(
      fc.property(fc.integer({ min: 500_000_000, max: LAST_TIME_LOCK }), zones, (time, zone) => {
        expect(until(new Date(time * 1000).toISOString(), zone)).toBe(time);
      }),
    );
  });

  test('any text gives a time lock or BAD_DATE', () => {
    const piece = fc.constantFrom(
      '2031',
      '0000',
      '03',
      '31',
      '0',
      '-',
      '/',
      ' ',
      'T',
      ':',
      '00',
      'may',
      'Z',
      '+',
      'pm',
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
        try {
          const time = until(pieces.join(''));
          return time >= 500_000_000 && time <= LAST_TIME_LOCK;
        } catch (error) {
          return error instanceof NesteggError && error.code === 'BAD_DATE';
        }
      }),
      { numRuns: 2000 },
    );
  });
});

describe('heights', () => {
  test.each([
    ['1', 1],
    [' 1,050,000 ', 1_050_000],
    ['499999999', 499_999_999],
    ['９５０ ０００', 950_000],
    ['1.050.000', 1_050_000],
    ["21'000", 21_000],
  ])('reads %j', (height, value) => expect(parseLock({ height }, 'UTC')).toBe(value));

  test.each([
    ['1900000000', 'Unix time'],
    ['500,000,000', '500000000 is too large'],
    ...['0', '-5', '10.5', '1e6', '', '2031-01-01', '0,500', '1,05', 'x1', '1234,567'].map((text) => [
      text,
      'whole number',
    ]),
  ])('refuses %j', (height, cause) =>
    expect(refusal(() => parseLock({ height }, 'UTC'))).toMatchObject(badDate(cause)),
  );
});

describe('a new lock', () => {
  const now = at('2026-12-20T00:00Z');
  const check =
    (locktime, allow = {}, network = 'btc') =>
    () =>
      checkNewLock(locktime, network, now, allow);

  test('an extra zero is refused with the year it would open', () => {
    expect(refusal(check(9_500_000))).toMatchObject({
      code: 'LOCK_TOO_FAR',
      message: expect.stringContaining('(block 9,500,000) opens in 2188, about 162 years from now'),
    });
    expect(check(9_500_000, { allowDistant: true })).not.toThrow();
  });

  test('the past and the far future each need their own allowance', () => {
    expect(refusal(check(now, { allowDistant: true })).code).toBe('LOCK_IN_PAST');
    expect(refusal(check(900_000)).code).toBe('LOCK_IN_PAST');
    expect(refusal(check(now + 25 * YEAR + 1, { allowPast: true })).code).toBe('LOCK_TOO_FAR');
    for (const allowed of [
      check(now + 1),
      check(now + 25 * YEAR),
      check(now, { allowPast: true }),
      check(1_100_000),
    ]) {
      expect(allowed).not.toThrow();
    }
  });

  test('a past lock is named in UTC', () => {
    expect(refusal(check(now)).message).toContain('(20 December 2026, 00:00 UTC)');
  });

  test('regtest heights are not estimated', () => {
    expect(check(5, {}, 'btc-regtest')).not.toThrow();
    expect(check(9_500_000, {}, 'bch-regtest')).not.toThrow();
  });
});

test('a time opens one second after itself, and a height at itself', () => {
  const tip = { height: 1000, medianTimePast: 1_900_000_000 };
  const locks = [1_899_999_999, 1_900_000_000, 1_900_007_200, 1000, 1003];
  expect(locks.map((lock) => isUnlocked(lock, tip))).toEqual([true, false, false, true, false]);
  expect(locks.map((lock) => secondsUntilUnlock(lock, tip, 'btc'))).toEqual([0, 600, 7200, 0, 1800]);
});

test("a height is estimated at its own chain's pace", () => {
  const tip = { height: 1000, medianTimePast: 1_900_000_000 };
  expect(estimateUnlockTime(840_144, 'btc')).toBe(at('2024-04-21'));
  expect(estimateUnlockTime(1_900_000_000, 'btc-regtest')).toBe(1_900_000_000);
  expect(estimateUnlockTime(5, 'btc-regtest')).toBeUndefined();
  expect(secondsUntilUnlock(1003, tip, 'btc-mutinynet')).toBe(90);
  expect(secondsUntilUnlock(1003, tip, 'btc-regtest')).toBe(1800);
});
