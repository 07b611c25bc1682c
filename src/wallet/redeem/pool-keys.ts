/** Several files of one vault, such as two parties' certificates, act as one file that holds all their keys. */
import { secretsOf, withKey, type Vault } from '../../bitcoin/vault/vault';
import { attempt } from '../../common/attempt';

type Vaults = readonly [Vault, ...Vault[]];

const placesOf = ({ network, addresses }: Vault): string[] =>
  addresses.map(({ address }) => `${network} ${address}`);

/** Each vault comes back once, in the order given. */
export function poolKeys(vaults: Vaults): Vaults {
  const atPlace = new Map<string, Vault[]>();
  for (const vault of vaults)
    for (const place of placesOf(vault)) atPlace.set(place, [...(atPlace.get(place) ?? []), vault]);

  // Files that share an address can still differ: a bare script has a second address, and a range has many.
  const distinct = new Map(
    vaults.map((vault) => [String([placesOf(vault), vault.addressesAt?.(1)[0]?.address]), vault]),
  );
  const [first = vaults[0], ...others] = [...distinct.values()].map((vault) =>
    placesOf(vault)
      .flatMap((place) => atPlace.get(place) ?? [])
      .filter((other) => other !== vault)
      .flatMap(secretsOf)
      // An extended key has no part in a file that names only the one key derived from it.
      .reduce((pooled, secret) => attempt(() => withKey(pooled, secret)) ?? pooled, vault),
  );
  return [first, ...others];
}
