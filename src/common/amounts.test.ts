import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkFeeRate, formatAmount, formatCoins, MAX_SATS, parseCoins, parseFeeRate } from './amounts';
import { refusal } from './testing/refusal';

describe('amounts', () => {
  test('every amount survives being written and read', () => {
    fc.assert(fc.property(fc.bigInt(0n, MAX_SATS), (sats) => parseCoins(formatCoins(sats)) === sats));
  });

  test('are written without trailing zeros', () => {
    expect([0n, 1n, 150_000n, 1_000_000_000n, -5n].map(formatCoins)).toEqual([
      '0',
      '0.00000001',
      '0.0015',
      '10',
      '-0.00000005',
    ]);
    expect(formatAmount(50_000_000n, 'bch-chipnet')).toBe('0.5 tBCH');
  });

  test.each([
    ['0.29', 29_000_000n],
    [' 0,015 ', 1_500_000n],
    ['.5', 50_000_000n],
    ['２', 200_000_000n],
    ['1.1000000000', 110_000_000n],
  ])('reads %j', (text, sats) => expect(parseCoins(text)).toBe(sats));

  test.each([
    ['1,500', 'two ways'],
    ['0.000000001', '8 decimal'],
    ['21000000.00000001', '21 million'],
    ...['', '.', '-1', '1e3', '1.2.3', '1,000.5'].map((text) => [text, 'not an amount']),
  ])('refuses %j', (text, cause) => {
    expect(refusal(() => parseCoins(text))).toMatchObject({
      code: 'BAD_AMOUNT',
      message: expect.stringContaining(cause),
    });
  });
});

describe('fee rates', () => {
  test.each([
    ['2', 2],
    ['2,5', 2.5],
    ['0.1 sat/vB', 0.1],
  ])('reads %j', (text, rate) => expect(parseFeeRate(text)).toBe(rate));

  test.each(['', '0', '0.09', '-1', 'fast', '1e2', '1,000'])('refuses %j', (text) => {
    expect(refusal(() => parseFeeRate(text)).code).toBe('BAD_FEE_RATE');
  });

  test.each([NaN, Infinity, 10_001])('refuses %d', (rate) => {
    expect(refusal(() => checkFeeRate(rate)).code).toBe('BAD_FEE_RATE');
  });
});
