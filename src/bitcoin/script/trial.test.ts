import { expect, test } from 'vitest';
import { scriptVault } from './testing/spending';

/** One signature, checked over and over. */
const repeating = (checks) => `A ${'2DUP CHECKSIGVERIFY '.repeat(checks - 1)}CHECKSIG`;
const onBch = (checks) => scriptVault(repeating(checks), { network: 'bch', type: 'p2sh', held: 'A' });

// Nodes want 43 bytes of input script for each check, less 60. libauth's machine lacks this rule, so it cannot judge.
test('on Bitcoin Cash, signature checks are limited by the input’s size', () => {
  expect(onBch(3).addresses[0].paths).toHaveLength(1);
  expect(() => onBch(5)).toThrow('too many signature checks for its size');
});

test('the largest usual multisig is within that limit', () => {
  const vault = scriptVault(`1 ${[...'ABCDEFGHIJKLMNO'].join(' ')} 15 CHECKMULTISIG`, {
    network: 'bch',
    type: 'p2sh',
  });
  expect(vault.addresses[0].paths).toHaveLength(15);
});
