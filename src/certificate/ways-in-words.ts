/** Who can spend a vault when, as the paper and the calendar put it. */
import type { Vault } from '../bitcoin/vault/vault';
import { waysOf } from '../bitcoin/vault/ways';
import {
  describeWay,
  isOneLockedWay,
  isPlanKind,
  KIND_LABELS,
  needsOnlyKeys,
  type Way,
} from '../common/kinds';

export interface WaysInWords {
  readonly label: string;
  /** One sentence for each way. */
  readonly ways: readonly string[];
  /** Whose certificate this is, of a plan or of a script with several keys. */
  readonly party?: string;
  /** The ways that this certificate's keys take part in; all of them if it has none. */
  readonly ownWays: readonly Way[];
}

/** Undefined where "locked until" is the whole truth: one key, after one lock time. */
export function waysInWords(vault: Vault): WaysInWords | undefined {
  const ways = waysOf(vault);
  if (isOneLockedWay(ways)) return undefined;

  const ownWays = ways.filter((way) => needsOnlyKeys(way) && way.parties.some(({ held }) => held));
  const held = new Set(
    ownWays.flatMap(({ parties }) => parties.filter(({ held }) => held).map(({ name }) => name)),
  );
  const names = new Set(ways.flatMap(({ parties }) => parties.map(({ name }) => name)));
  const hasParties = isPlanKind(vault.kind) || (vault.kind === 'script' && names.size > 1);
  return {
    label: KIND_LABELS[vault.kind],
    ways: ways.map((way) => `${describeWay(way, 'UTC')}.`),
    party: hasParties && held.size === 1 ? [...held][0] : undefined,
    ownWays: ownWays.length > 0 ? ownWays : ways,
  };
}
