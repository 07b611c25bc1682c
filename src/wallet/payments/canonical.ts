/** The one resolver of conflicts, for a wallet's payments, its balance and a speed-up from paper alike. */
import { MAX_SATS, sumSats } from '../../common/amounts';
import type { Graph, Spend } from './graph';

/** The sources' word that a transaction exists. */
export interface Sighting {
  readonly isConfirmed: boolean;
  readonly at: number;
}

export interface Evidence<T> {
  /** Undefined for one that counts only as the ancestor of another. */
  sightingOf(spend: T): Sighting | undefined;
  /** Undefined where it is not known. */
  feeOf(spend: T): bigint | undefined;
}

/**
 * A source may still list a transaction that another has replaced, and a replacement outbids the whole family of the
 * old one (BIP 125). An unknown fee outbids nothing, but in a descendant it may be any amount.
 */
function bidOf<T extends Spend>(graph: Graph<T>, spend: T, { feeOf }: Evidence<T>): bigint {
  if (graph.rivalsOf(spend).length === 0) return 0n;
  const family = graph.withDescendants([spend]);
  return sumSats(family.map((member) => feeOf(member) ?? (member === spend ? 0n : MAX_SATS)));
}

/**
 * The transactions that make up one consistent history: the confirmed, then the most recently seen, then the best
 * paid. Each brings its ancestors, and shuts out its rivals and their descendants.
 */
export function canonicalise<T extends Spend>(graph: Graph<T>, evidence: Evidence<T>): Set<T> {
  const ranked = graph.all
    .flatMap((spend) => {
      const sighting = evidence.sightingOf(spend);
      return sighting ? { spend, ...sighting, bid: bidOf(graph, spend, evidence) } : [];
    })
    .sort((a, b) => Number(b.isConfirmed) - Number(a.isConfirmed) || b.at - a.at || Number(b.bid - a.bid));

  const chosen = new Set<T>();
  for (const { spend } of ranked) {
    const line = graph.withAncestors([spend], (ancestor) => !chosen.has(ancestor));
    const rivals = line.flatMap((member) => graph.rivalsOf(member));
    if (rivals.some((rival) => chosen.has(rival) || line.includes(rival))) continue;
    for (const member of line) chosen.add(member);
  }
  return chosen;
}
