/** Squares the sources' lists of coins with the canonical transactions, so that no coin counts beside its own change. */
import { hex } from '@scure/base';
import { outpointKey } from '../../bitcoin/outpoint';
import type { Coin } from '../../explorer/explorer';
import { canonicalise, type Sighting } from './canonical';
import { Graph } from './graph';
import type { KnownTransaction } from './model';
import { feeOf, sightingOf } from './transactions';

/**
 * `listed` are the coins of some vaults, and `transactions` the recent ones around them. The result also has what a
 * canonical transaction pays where the lists are behind it, which may be to any address.
 */
export function canonicalCoins(listed: readonly Coin[], transactions: readonly KnownTransaction[]): Coin[] {
  const graph = new Graph(transactions);
  // A listed coin is word of the transaction that made it, though weaker than a look at that transaction.
  const implied = new Map(
    listed.map(({ txid, height }): [string, Sighting] => [txid, { isConfirmed: height !== null, at: 0 }]),
  );
  const canonical = canonicalise(graph, {
    feeOf,
    sightingOf(transaction) {
      const byCoin = implied.get(transaction.txid);
      return byCoin?.isConfirmed ? byCoin : (sightingOf(transaction) ?? byCoin);
    },
  });
  const spendersOf = (coin: Coin): KnownTransaction[] =>
    graph.spendersOf(coin).filter((each) => canonical.has(each));

  const unlisted = graph.withDescendants(listed.flatMap(spendersOf)).flatMap(({ txid, height, outputs }) =>
    outputs.map(({ outputScript, valueSats }, vout) => ({
      txid,
      vout,
      valueSats,
      outputScript: hex.decode(outputScript),
      height,
      seenByOneSource: false,
    })),
  );
  const coins = new Map([...unlisted, ...listed].map((coin) => [outpointKey(coin), coin]));
  return [...coins.values()].filter((coin) => {
    const maker = graph.get(coin.txid);
    return (!maker || canonical.has(maker)) && spendersOf(coin).length === 0;
  });
}
