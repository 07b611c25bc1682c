import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NesteggError } from '../common/errors';
import { YEAR } from '../common/locks';
import { refusal } from '../common/testing/refusal';
import { checkNewLock, isUnlocked, LAST_TIME_LOCK, parseLock, secondsUntilUnlock } from './locks';

const at = (iso) => Date.parse(iso) / 1000;
const until = (text, zone = 'Europe/Berlin') => parseLock({ until: text }, zone);
const badDate = (cause) => ({ code: 'BAD_DATE', message: expect.stringContaining(cause) });

describe('dates', () => {
  test.each([
    ['2031-12-31', '2031-12-31T00:00Z'],
    ['2031/3/4', '2031-03-04T00:00Z'],
    ['31.12.2031', '2031-12-31T00:00Z'],
    ['12/31/2031', '2031-12-31T00:00Z'],
    ['04/04/2031', '2031-04-04T00:00Z'],
    ['1 March 2031', '2031-03-01T00:00Z'],
    ['1st of march, 2031', '2031-03-01T00:00Z'],
    ['Sept. 3rd, 2031', '2031-09-03T00:00Z'],
    ['1 August 2031', '2031-08-01T00:00Z'],
    ['\uFEFF ２０３１–03–01\u00a0', '2031-03-01T00:00Z'],
    ['2032-02-29', '2032-02-29T00:00Z'],
    ['2031-07-01 18:30', '2031-07-01T16:30Z'],
    ['2031-01-01T18:30:15', '2031-01-01T17:30:15Z'],
    ['1 July 2031 at 12:30 am', '2031-06-30T22:30Z'],
    ['1 July 2031, 6:30pm UTC', '2031-07-01T18:30Z'],
    ['2031-07-01T18:30:00.000Z', '2031-07-01T18:30Z'],
    ['2031-07-01T18:30-0530', '2031-07-02T00:00Z'],
    ['2031-10-26 02:30+01:00', '2031-10-26T01:30Z'],
    ['1900000000', '2030-03-17T17:46:40Z'],
    ['2106-01-01', '2106-01-01T00:00Z'],
  ])('reads %j', (text, iso) => expect(until(text)).toBe(at(iso)));

  test.each([
    ['03/04/2031', '3 April 2031 or 4 March 2031'],
    ['03.04.2031', '3 April 2031 or 4 March 2031'],
    ['2031-02-30', 'no 30 February 2031'],
    ['2100-02-29', 'no 29 February 2100'],
    ['2031-13-01', 'no month 13'],
    ['31/12/31', 'four digits'],
    ['2031-03-30 02:30', 'skips'],
    ['2031-10-26 02:30', '+02:00 for the first or +01:00 for the second'],
    ['2031-01-01 24:00', 'no such time'],
    ['2031-01-01 10:60', 'no such time'],
    ['2031-01-01 13:00 pm', 'no such time'],
    ['2031-01-01 10:00+15:00', 'no such time'],
    ['1900000000000', 'milliseconds'],
    ['950000', 'block height'],
    ['20311231', '2031-12-31'],
    ['2031', '2031-01-01'],
    ['2106-01-02', '2106'],
    ['4291747201', '2106'],
    ['1985-11-05', '1985'],
    ...['', 'soon', 'March 2031', '1 Ma 2031', '-1900000000', '1.9e9'].map((text) => [text, 'not a date']),
  ])('refuses %j', (text, cause) => expect(refusal(() => until(text))).toMatchObject(badDate(cause)));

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
  ])('reads %j', (height, value) => expect(parseLock({ height }, 'UTC')).toBe(value));

  test.each([
    ['1900000000', 'Unix time'],
    ['500000000', 'Unix time'],
    ...['0', '-5', '10.5', '1e6', '', '2031-01-01'].map((text) => [text, 'whole number']),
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
      message: expect.stringContaining('2188'),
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
