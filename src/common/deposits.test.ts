import { expect, test } from 'vitest';
import { depositUri, smallDepositWarning } from './deposits';

test('an amount goes in the code in whole coins, on either chain', () => {
  expect(depositUri('3Abc', 'btc', 1n)).toBe('bitcoin:3Abc?amount=0.00000001');
  expect(depositUri('bitcoincash:pq', 'bch', 150_000_000n)).toBe('bitcoincash:pq?amount=1.5');
});

test('a deposit is small when a busy day would take a third of it', () => {
  expect(smallDepositWarning(20_000n, 200, 'btc').message).toMatch(/0\.0002 BTC, which is all of it/);
  expect(smallDepositWarning(60_000n, 200, 'btc').message).toMatch(/33% of it/);
  expect(smallDepositWarning(60_001n, 200, 'btc')).toBeUndefined();
  expect(smallDepositWarning(20_000n, 200, 'bch')).toBeUndefined();
});
