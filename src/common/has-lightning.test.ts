import { expect, test } from 'vitest';
import { hasLightning, mayBeLightning } from './has-lightning';
import { NETWORK_IDS } from './networks';

test('only Bitcoin has Lightning, and practice does not', () => {
  expect(NETWORK_IDS.filter(hasLightning)).toEqual(NETWORK_IDS.filter((id) => id.startsWith('btc')));
});

test.each([
  ['lnbc10u1pabc', true],
  ['“LIGHTNING:LNTB1PABC”', true],
  ['\u200bl\u00adno1qabc', true],
  ['⚡ana@pay.example', true],
  ['lnurlp://pay.example/ana', true],
  ['bitcoin:?lno=lno1qabc', true],
  ['bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4', false],
  ['bitcoin:1BvBMSEYstWetqTFn5Au4m4GFg7xLnbcN2?amount=1', false],
  ['', false],
])('the sieve on %s', (text, passes) => expect(mayBeLightning(text)).toBe(passes));
