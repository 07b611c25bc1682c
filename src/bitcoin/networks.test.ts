import { expect, test } from 'vitest';
import { NETWORK_PARAMS } from './networks';

test.each([
  ['btc', 'bc', 0x80, undefined],
  ['btc-testnet3', 'tb', 0xef, undefined],
  ['btc-testnet4', 'tb', 0xef, undefined],
  ['btc-signet', 'tb', 0xef, undefined],
  ['btc-mutinynet', 'tb', 0xef, undefined],
  ['btc-regtest', 'bcrt', 0xef, undefined],
  ['practice', 'bcrt', 0xef, undefined],
  ['bch', 'bc', 0x80, 'bitcoincash'],
  ['bch-testnet3', 'tb', 0xef, 'bchtest'],
  ['bch-testnet4', 'tb', 0xef, 'bchtest'],
  ['bch-chipnet', 'tb', 0xef, 'bchtest'],
  ['bch-regtest', 'bcrt', 0xef, 'bchreg'],
])('%s spells addresses and keys as its nodes do', (network, bech32, wif, cashPrefix) => {
  expect(NETWORK_PARAMS[network].encoding).toMatchObject({ bech32, wif });
  expect(NETWORK_PARAMS[network].cashPrefix).toBe(cashPrefix);
});

test('every public chain has a block clock that starts in its lifetime', () => {
  for (const [network, { blockClock }] of Object.entries(NETWORK_PARAMS)) {
    if (/regtest|practice/.test(network)) {
      expect(blockClock).toBeUndefined();
      continue;
    }
    expect(blockClock.time).toBeGreaterThan(Date.UTC(2009, 0) / 1000);
    expect(blockClock.time).toBeLessThan(Date.UTC(2026, 0) / 1000);
  }
});
