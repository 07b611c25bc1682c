/** Plans: vaults with a second key or a second path. */
import { hex } from '@scure/base';
import type { Delay } from '../../../common/kinds';
import { isHeightLock } from '../../../common/locks';
import type { NetworkId } from '../../../common/networks';
import { toSequence } from '../../locks/delays';
import { planProblems, scriptProblems } from '../../problems';
import type { Recipe } from '../recipe';
import { signersOf, xOnly } from '../spend-path';
import { openVault, type Vault } from '../vault';
import { xpubPast2038 } from './past-2038';
import { isPast2038, planScript } from './plan-scripts';
import { requireSegwit } from './script';
import { fillTemplate } from './templates';

export type PlanTerms =
  | { readonly kind: 'guardian'; readonly locktime: number }
  | { readonly kind: 'take-back'; readonly locktime: number; readonly takeBackLocktime: number }
  | { readonly kind: 'heir'; readonly locktime: number; readonly heirLocktime: number }
  | { readonly kind: 'inheritance'; readonly delay: Delay }
  | { readonly kind: 'dated-inheritance'; readonly heirLocktime: number }
  | { readonly kind: 'shared'; readonly locktime: number; readonly threshold: number };

/** Every set of signers is a path of its own, and nine keys give at most 126. */
export const MAX_SHARED_KEYS = 9;

/** A watch-only vault. `keys` come from `parsePartyKey`, in the order of the plan's roles. */
export function planVault(network: NetworkId, terms: PlanTerms, keys: readonly string[]): Vault {
  requireSegwit(network);
  const maxKeys = terms.kind === 'shared' ? MAX_SHARED_KEYS : 2;
  if (keys.length < 2 || keys.length > maxKeys) throw planProblems.keyCount({ maxKeys });
  const vault = openVault(network, recipeOf(network, terms, keys));

  // A key and its negation have one secret between them, so they count as the same key.
  const signers = vault.addresses[0].paths.flatMap(signersOf);
  const points = new Set(signers.map(({ publicKey }) => publicKey && hex.encode(xOnly(publicKey))));
  if (points.size !== keys.length) throw planProblems.repeatedKey();
  return vault;
}

function recipeOf(network: NetworkId, terms: PlanTerms, keys: readonly string[]): Recipe {
  const { kind } = terms;
  const described = (...values: (string | number)[]): Recipe => ({
    type: 'descriptor',
    descriptor: fillTemplate(kind, values),
  });
  if (kind === 'inheritance') return described(...keys, toSequence(terms.delay));

  const locktimes = locktimesOf(terms);
  const threshold = kind === 'shared' ? terms.threshold : 1;
  if (!Number.isInteger(threshold) || threshold < 1 || threshold > keys.length)
    throw planProblems.threshold({ keys: keys.length });
  if (locktimes.some(isPast2038)) {
    if (keys.some((key) => key.includes('pub'))) throw xpubPast2038(locktimes, network);
    if (keys.some(({ length }) => length !== 66)) throw scriptProblems.uncompressedSegwit();
    const script = planScript(kind, { keys: keys.map((key) => hex.decode(key)), locktimes, threshold });
    return { type: 'script', script, addressType: 'p2wsh' };
  }
  if (kind === 'shared') return described(threshold, keys.join(','), ...locktimes);
  const [[firstKey = '', secondKey = ''], [locktime, later]] = [keys, locktimes];
  return later === undefined ? described(...keys, locktime) : described(firstKey, locktime, secondKey, later);
}

/** The earliest first. */
function locktimesOf(terms: Exclude<PlanTerms, { kind: 'inheritance' }>): [number] | [number, number] {
  if (terms.kind === 'dated-inheritance') return [terms.heirLocktime];
  if (terms.kind === 'guardian' || terms.kind === 'shared') return [terms.locktime];
  const later = terms.kind === 'heir' ? terms.heirLocktime : terms.takeBackLocktime;
  if (isHeightLock(terms.locktime) !== isHeightLock(later)) throw planProblems.mixedLocks();
  if (later <= terms.locktime)
    throw terms.kind === 'heir' ? planProblems.heirTooEarly() : planProblems.takeBackTooEarly();
  return [terms.locktime, later];
}
