import { expect, test } from 'vitest';
import { blockchainOf } from './certificate';

test('each network has the name that Open Savings gives its chain', () => {
  const networks = ['btc', 'bch', 'btc-signet', 'bch-chipnet', 'practice'];
  expect(networks.map(blockchainOf)).toEqual(['BTC', 'BCH', 'tBTC', 'tBCH', 'tBTC']);
});
