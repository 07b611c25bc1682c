import { testKey } from '../../../bitcoin/testing/spends';
import { classicVault } from '../../../bitcoin/vault/vault';
import { GIFT_LIMITS } from '../../../common/gift';

/** 1 March 2044. */
export const LOCKTIME = 2_340_403_200;

/** `testKey()` under the passphrase "nestegg". */
export const PROTECTED_KEY = '6PYSKZ8EiakGuTJWEE9VA6LRjVLRLapLmbbMaHhJRy6njXzkKoLcFnZLuX';

export const FOREIGN_PROTECTED_KEY = '6PYNKZ1EAgYgmQfmNVamxyXVWHzK5s6DGhwP4J5o44cvXdoY7sRzhtpUeo';

export const sampleVault = (network = 'btc', locktime = LOCKTIME) =>
  classicVault(network, locktime, testKey());

export const GIFT = {
  recipient: 'Amélie Rose',
  giver: 'Grandma and Grandpa',
  occasion: '18th birthday',
  message:
    'We put this away on the day you were born.\nSpend it on something that you will still be glad of when you are our age.',
  design: 'garden',
  suggestedSats: 500_000n,
};

/** Every field filled to its limit with copies of `text`. */
export function fullGift(text, design = 'classic') {
  const fill = (limit) =>
    text
      .repeat(limit)
      .slice(0, limit)
      .replace(/\p{Cs}$/u, '');
  const fields = Object.entries(GIFT_LIMITS).map(([name, limit]) => [name, fill(limit)]);
  return { ...Object.fromEntries(fields), design, suggestedSats: 2_099_999_999_999_999n };
}
