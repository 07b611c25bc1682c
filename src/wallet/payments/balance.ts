/** Squares the sources' lists of coins with the canonical transactions, so that no coin counts beside its own change. */
import { hex } from '@scure/base';
import { outpointKey, type Outpoint } from '../../bitcoin/outpoint';
import type { Coin } from '../../explorer/explorer';
import { canonicalise, type Sighting } from './canonical';
import { Graph } from './graph';
import type { KnownOutput, KnownTransaction } from './model';
import { feeOf, sightingOf } from './transactions';

/** The transactions that the lists take for granted: those that made the coins, and their ancestors. */
export function historyOf(listed: readonly Coin[], graph: Graph<KnownTransaction>): KnownTransaction[] {
  return graph.withAncestors(listed.flatMap(({ txid }) => graph.get(txid) ?? []));
}

/**
 * `listed` are the coins of some vaults, and `transactions` the recent ones around them. The result is what the lists
 * would hold in the canonical history, and may have coins at any address. A conflict shows only where both of its
 * sides are among `transactions`.
 */
export function canonicalCoins(listed: readonly Coin[], transactions: readonly KnownTransaction[]): Coin[] {
  const graph = new Graph(transactions);
  const history = new Set(historyOf(listed, graph));
  const confirmed = new Set(listed.flatMap(({ txid, height }) => (height === null ? [] : txid)));
  const canonical = canonicalise(graph, {
    feeOf,
    // A listed coin is word of its history, though weaker than a look at a transaction.
    sightingOf(transaction): Sighting | undefined {
      if (confirmed.has(transaction.txid)) return { isConfirmed: true, at: 0 };
      const byLists = history.has(transaction) ? { isConfirmed: false, at: 0 } : undefined;
      return sightingOf(transaction) ?? byLists;
    },
  });
  const spendersOf = (coin: Outpoint): KnownTransaction[] =>
    graph.spendersOf(coin).filter((each) => canonical.has(each));
  const coinAt = ({ txid, vout }: Outpoint, { outputScript, valueSats }: KnownOutput): Coin => ({
    txid,
    vout,
    valueSats,
    outputScript: hex.decode(outputScript),
    height: graph.get(txid)?.height ?? null,
    seenByOneSource: false,
  });

  // What lost in the lists' history is undone, and then what the lists lack is applied.
  const released = [...history].filter((each) => !canonical.has(each)).flatMap(({ inputs }) => inputs);
  const returned = released.flatMap((input) => {
    const output = input.coin ?? graph.get(input.txid)?.outputs[input.vout];
    return output ? coinAt(input, output) : [];
  });
  const made = graph
    .withDescendants([...listed, ...released].flatMap(spendersOf))
    .flatMap(({ txid, outputs }) => outputs.map((output, vout) => coinAt({ txid, vout }, output)));

  const coins = new Map([...returned, ...made, ...listed].map((coin) => [outpointKey(coin), coin]));
  return [...coins.values()].filter((coin) => {
    const maker = graph.get(coin.txid);
    return (!maker || canonical.has(maker)) && spendersOf(coin).length === 0;
  });
}
