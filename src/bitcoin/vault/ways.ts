/** Sums up an address's spend paths as people think of them: any so many of these parties, from when. */
import type { Way } from '../../common/kinds';
import { t } from '../../common/locale';
import { fromSequence } from '../locks/delays';
import { partyName } from './kinds/templates';
import { signersOf, type OtherPath, type Signer, type SpendPath, type VaultAddress } from './spend-path';
import { heldKey, type Vault } from './vault';

type AnyPath = SpendPath | OtherPath;

/** One list of paths for each way. The order is the same for every address of a vault. */
export function pathsByWay({ paths }: VaultAddress): SpendPath[][] {
  return grouped(paths);
}

function grouped<Path extends AnyPath>(paths: readonly Path[]): Path[][] {
  const alike = new Map<string, Path[]>();
  for (const path of paths) {
    const terms = `${path.locktime} ${path.sequence} ${signersOf(path).length} ${Object.keys(obstaclesOf(path)).join()}`;
    alike.set(terms, [...(alike.get(terms) ?? []), path]);
  }
  const rank = (group: Path[]): number[] => [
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

/**
 * In the order of `pathsByWay`, and then the ways that Nestegg cannot take. A descriptor's hash paths add a last
 * way, assumed open, so that no false lock is ever shown.
 */
export function waysOf(vault: Vault): Way[] {
  const [address] = vault.addresses;
  const nameOf = partyNamer(vault);
  const groups: AnyPath[][] = [...pathsByWay(address), ...grouped(vault.otherPaths ?? [])];
  const ways = groups.flatMap<Way>((group) =>
    group.slice(0, 1).map((path) => ({
      parties: partiesOf(group).map((signer) => ({
        name: nameOf(signer),
        held: heldKey(vault, signer, address.type) !== undefined,
      })),
      threshold: signersOf(path).length,
      locktime: path.locktime,
      delay: fromSequence(path.sequence).value > 0 ? fromSequence(path.sequence) : undefined,
      ...obstaclesOf(path),
    })),
  );
  const stranger = { name: t`Perhaps whoever knows a hidden value`, held: false };
  return vault.hasHashPaths ? [...ways, { parties: [stranger], threshold: 1, locktime: 0 }] : ways;
}

/** A script's only key is its owner's. Several go by number, as a descriptor's do. */
export function partyNamer({ kind, addresses, otherPaths = [] }: Vault): (signer: Signer) => string {
  const isNumbered = kind === 'script' && partiesOf([...addresses[0].paths, ...otherPaths]).length > 1;
  return ({ position }) => partyName(isNumbered ? 'descriptor' : kind, position);
}

function obstaclesOf(path: AnyPath): Pick<Way, 'needsHiddenValue' | 'needsMiner'> {
  if (!('signers' in path)) return {};
  const { needsHiddenValue, needsMiner } = path;
  return { ...(needsHiddenValue && { needsHiddenValue }), ...(needsMiner && { needsMiner }) };
}

function partiesOf(paths: readonly AnyPath[]): Signer[] {
  const distinct = new Map(paths.flatMap(signersOf).map((signer) => [signer.id, signer]));
  return [...distinct.values()].sort((a, b) => a.position - b.position);
}

/** Whether "any k of these n" is true of paths that each have k signers. */
function isEveryCombination(paths: readonly AnyPath[]): boolean {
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
