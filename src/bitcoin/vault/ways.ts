/** Sums up an address's spend paths as people think of them: any so many of these parties, from when. */
import type { Way } from '../../common/kinds';
import { t } from '../../common/locale';
import { fromSequence } from '../locks/delays';
import { partyName } from './kinds/templates';
import { signersOf, type Signer, type SpendPath, type VaultAddress } from './spend-path';
import { heldKey, type Vault } from './vault';

/** One list of paths for each way. The order is the same for every address of a vault. */
export function pathsByWay({ paths }: VaultAddress): SpendPath[][] {
  const alike = new Map<string, SpendPath[]>();
  for (const path of paths) {
    const terms = `${path.locktime} ${path.sequence} ${signersOf(path).length}`;
    alike.set(terms, [...(alike.get(terms) ?? []), path]);
  }
  const rank = (group: SpendPath[]): number[] => [
    group[0]?.sequence ?? 0,
    group[0]?.locktime ?? 0,
    ...partiesOf(group).map(({ position }) => position),
  ];
  return [...alike.values()]
    .flatMap((group) => (isEveryCombination(group) ? [group] : group.map((path) => [path])))
    .sort(
      (a, b) =>
        rank(a)
          .map((value, index) => value - (rank(b)[index] ?? -1))
          .find((difference) => difference !== 0) ?? 0,
    );
}

/** In the order of `pathsByWay`. Hash paths add a last way, assumed open, so that no false lock is ever shown. */
export function waysOf(vault: Vault): Way[] {
  const [address] = vault.addresses;
  const ways = pathsByWay(address).flatMap<Way>((group) =>
    group.slice(0, 1).map((path) => ({
      parties: partiesOf(group).map((signer) => ({
        name: partyName(vault.kind, signer.position),
        held: heldKey(vault, signer, address.type) !== undefined,
      })),
      threshold: signersOf(path).length,
      locktime: path.locktime,
      delay: path.sequence > 0 ? fromSequence(path.sequence) : undefined,
    })),
  );
  const stranger = { name: t`Perhaps whoever knows a hidden value`, held: false };
  return vault.hasHashPaths ? [...ways, { parties: [stranger], threshold: 1, locktime: 0 }] : ways;
}

function partiesOf(paths: readonly SpendPath[]): Signer[] {
  const distinct = new Map(paths.flatMap(signersOf).map((signer) => [signer.id, signer]));
  return [...distinct.values()].sort((a, b) => a.position - b.position);
}

/** Whether "any k of these n" is true of paths that each have k signers. */
function isEveryCombination(paths: readonly SpendPath[]): boolean {
  const sets = paths.map((path) =>
    signersOf(path)
      .map(({ id }) => id)
      .sort(),
  );
  const parties = partiesOf(paths).length;
  const combinations = (sets[0] ?? []).reduce(
    (count, _, chosen) => (count * (parties - chosen)) / (chosen + 1),
    1,
  );
  return new Set(sets.map(String)).size === combinations;
}
