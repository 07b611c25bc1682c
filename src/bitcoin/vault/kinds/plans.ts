/** Plans: vaults with a second key or a second path. */
import { hex } from '@scure/base';
import type { Delay } from '../../../common/kinds';
import { isHeightLock } from '../../../common/locks';
import type { NetworkId } from '../../../common/networks';
import { toSequence } from '../../locks/delays';
import { planProblems } from '../../problems';
import { signersOf, xOnly } from '../spend-path';
import { openVault, type Vault } from '../vault';
import { requireSegwit } from './script';
import { requireMiniscriptLock } from './simple';
import { fillTemplate } from './templates';

export type PlanTerms =
  | { readonly kind: 'guardian'; readonly locktime: number }
  | { readonly kind: 'take-back'; readonly locktime: number; readonly takeBackLocktime: number }
  | { readonly kind: 'inheritance'; readonly delay: Delay }
  | { readonly kind: 'shared'; readonly locktime: number; readonly threshold: number };

/** Every set of signers is a path of its own, and nine keys give at most 126. */
export const MAX_SHARED_KEYS = 9;

/** A watch-only vault. `keys` come from `parsePartyKey`, in the order of the plan's roles. */
export function planVault(network: NetworkId, terms: PlanTerms, keys: readonly string[]): Vault {
  requireSegwit(network);
  const maxKeys = terms.kind === 'shared' ? MAX_SHARED_KEYS : 2;
  if (keys.length < 2 || keys.length > maxKeys) throw planProblems.keyCount({ maxKeys });
  const vault = openVault(network, {
    type: 'descriptor',
    descriptor: fillTemplate(terms.kind, valuesFor(terms, keys)),
  });

  // A key and its negation have one secret between them, so they count as the same key.
  const signers = vault.addresses[0].paths.flatMap(signersOf);
  const points = new Set(signers.map(({ publicKey }) => publicKey && hex.encode(xOnly(publicKey))));
  if (points.size !== keys.length) throw planProblems.repeatedKey();
  return vault;
}

function valuesFor(terms: PlanTerms, keys: readonly string[]): (string | number)[] {
  const [first = '', second = ''] = keys;
  if (terms.kind === 'inheritance') return [first, second, toSequence(terms.delay)];
  const { locktime } = terms;
  requireMiniscriptLock(locktime);
  if (terms.kind === 'guardian') return [first, second, locktime];
  if (terms.kind === 'shared') {
    const { threshold } = terms;
    if (!Number.isInteger(threshold) || threshold < 1 || threshold > keys.length)
      throw planProblems.threshold({ keys: keys.length });
    return [threshold, keys.join(','), locktime];
  }
  const { takeBackLocktime } = terms;
  if (isHeightLock(locktime) !== isHeightLock(takeBackLocktime)) throw planProblems.mixedLocks();
  if (takeBackLocktime <= locktime) throw planProblems.takeBackTooEarly();
  requireMiniscriptLock(takeBackLocktime);
  return [first, locktime, second, takeBackLocktime];
}
