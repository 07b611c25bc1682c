import { expect, test } from 'vitest';
import { chooseNetwork } from './choose-network';

const TESTS = ['btc-testnet3', 'btc-signet', 'btc-regtest'];

test.each([
  [{}, 'btc', true],
  [{ isTestKey: false }, 'btc', true],
  [{ isTestKey: true }, 'btc-testnet3', true],
  [{ isTestKey: true, wanted: 'bch' }, 'bch', false],
  [{ named: ['btc-signet', 'bch'] }, 'btc-signet', false],
  [{ named: ['btc-signet', 'bch'], isTestKey: false }, 'bch', false],
  [{ named: ['bch'], wanted: 'btc' }, 'bch', false],
  [{ addresses: [['bch']], isTestKey: true }, 'bch', false],
  [{ addresses: [['bch'], ['bch']] }, 'bch', false],
  [{ addresses: [['bch'], ['btc']] }, 'btc', true],
  [{ addresses: [['bch']], named: ['btc'], wanted: 'btc' }, 'bch', false],
  [{ addresses: [['btc']], named: ['practice'] }, 'btc', false],
  [{ addresses: [['btc-regtest']] }, 'btc-regtest', false],
  [{ addresses: [['btc-regtest']], named: ['btc-regtest', 'practice'] }, 'practice', false],
  [{ addresses: [TESTS] }, 'btc-testnet3', true],
  [{ addresses: [TESTS], wanted: 'btc-signet' }, 'btc-signet', false],
  [{ addresses: [TESTS], wanted: 'btc' }, 'btc-testnet3', false],
])('%j gives %s (assumed: %s)', ({ addresses = [], named = [], wanted, isTestKey }, network, isAssumed) => {
  const findings = [
    ...named.map((network) => ({ network })),
    ...(isTestKey === undefined ? [] : [{ key: { isTestKey } }]),
  ];
  const matching = addresses.map((networks) => ({ networks }));
  expect(chooseNetwork(matching, findings, wanted)).toEqual({ network, isAssumed });
});
