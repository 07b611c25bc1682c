import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatCoins, MAX_SATS } from '../../common/amounts';
import { check, CoinsAsSats, quote, rejection } from './replies';

test('a decimal amount becomes exactly its satoshis', () => {
  fc.assert(
    fc.property(
      fc.bigInt(0n, MAX_SATS),
      (sats) => check(CoinsAsSats, JSON.parse(formatCoins(sats))) === sats,
    ),
    { numRuns: 5000, examples: [[1n], [29_000_000n], [110_000_000n], [MAX_SATS - 1n]] },
  );
});

test('a server’s text loses its control characters and is cut short', () => {
  expect(quote('\x1b[31mred\r\n\u202eline\0')).toBe('[31mred line');
  expect(quote('x'.repeat(1_000_000))).toBe(`${'x'.repeat(200)}…`);
});

test.each([
  ['sendrawtransaction RPC error -26: non-final', 'non-final', -26],
  ['sendrawtransaction RPC error: {"code":-26,"message":"non-final"}', 'non-final', -26],
  ['sendrawtransaction RPC error: {"code":-27}', '', -27],
  ['the transaction was rejected by network rules.\n\nnon-final\n[0200ab]', 'non-final', undefined],
  ['the transaction was rejected by network rules.\n\ndust (code 64)\n', 'dust (code 64)', undefined],
  ['Missing inputs', 'Missing inputs', undefined],
])('the node’s reason is found in %j', (text, reason, rpcCode) => {
  expect(rejection(text)).toEqual({ outcome: 'rejected', reason, rpcCode });
});
