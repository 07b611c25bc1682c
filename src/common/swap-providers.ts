/** Swap providers that were known to run in September 2026. They are third parties, and none is asked until it is chosen. */
import { t } from './locale';

export interface KnownProvider {
  readonly name: string;
  readonly url: string;
  /** As it published them then. Its fees and today's limits come from its price list. */
  readonly minimumSats: bigint;
  readonly maximumSats: bigint;
  note(): string;
}

/** On Bitcoin's main network. The facts are from the ZEUS wallet's pull requests 4542 and 4620. */
export const KNOWN_PROVIDERS: readonly KnownProvider[] = [
  {
    name: 'SATS Routing',
    url: 'https://satsrouting.exchange',
    minimumSats: 50_000n,
    maximumSats: 5_000_000n,
    note: () => t`Others reported in September 2026 that it took swaps both ways. It may not pay offers.`,
  },
  {
    name: 'Coinos',
    url: 'https://swap.coinos.io',
    minimumSats: 25_000n,
    maximumSats: 600_000n,
    note: () =>
      t`Others reported in September 2026 that it paid invoices, but lacked the coins for paying in.`,
  },
];

export function whatProvidersLearn(): string {
  return t`A provider is a third party, and Nestegg does not vouch for it. It charges a percentage and a mining fee. It learns the amount, the Lightning invoice, the vault and the addresses that the coins go to, and your IP address unless you use a proxy. It never gets a vault's key.`;
}
