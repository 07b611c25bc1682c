import { expect, test } from 'vitest';
import { sourceUrl } from './source-url';

test.each([
  ['esplora', ' http://node.local:3002/api ', 'web', 'esplora+http://node.local:3002/api'],
  ['esplora', 'node.local/api', 'web', 'esplora+https://node.local/api'],
  ['esplora', 'electrum+tcp://node.local:50001', 'desktop', 'electrum+tcp://node.local:50001'],
  ['electrum', 'node.local:50002', 'desktop', 'electrum+ssl://node.local:50002'],
  ['electrum', 'node.local:50004', 'web', 'electrum+wss://node.local:50004'],
  ['core', '127.0.0.1:8332', 'desktop', 'core+http://127.0.0.1:8332'],
])('%s and "%s" on the %s make %s', (kind, typed, host, url) => {
  expect(sourceUrl(kind, typed, host)).toBe(url);
});
