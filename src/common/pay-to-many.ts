/** The wallets that a ladder's list can be written for, and the units that they can be set to. */
import type { Chain } from './networks';

export const LIST_FORMATS = ['sparrow', 'electrum'] as const;
export const LIST_UNIT_NAMES = ['coins', 'milli', 'bits', 'sats'] as const;

export type ListFormat = (typeof LIST_FORMATS)[number];
export type ListUnit = (typeof LIST_UNIT_NAMES)[number];

export const LIST_UNITS: Readonly<Record<ListUnit, { decimals: number; nameOn: (chain: Chain) => string }>> =
  {
    coins: { decimals: 8, nameOn: (chain) => chain },
    milli: { decimals: 5, nameOn: (chain) => `m${chain}` },
    bits: { decimals: 2, nameOn: () => 'bits' },
    sats: { decimals: 0, nameOn: () => 'sats' },
  };

export const listUnitsOf = (format: ListFormat): readonly ListUnit[] =>
  format === 'sparrow' ? ['coins', 'sats'] : LIST_UNIT_NAMES;

/**
 * The unit that does least harm if the other wallet is set to another. Electrum can only read whole coins as less.
 * Sparrow reads sats as hundreds of coins, which it cannot send, and sats have no decimal mark for it to misread.
 */
export const usualListUnit = (format: ListFormat): ListUnit => (format === 'sparrow' ? 'sats' : 'coins');
