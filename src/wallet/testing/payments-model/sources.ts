/** Stand-in sources, each in front of one node of a network in memory. */
import { equalBytes } from '../../../bitcoin/bytes';
import { Transaction } from 'bitcoinjs-lib';
import type { Source, Watched } from '../../../explorer/source';
import { entryOf, sourceKnowing, type Entry } from '../../../explorer/testing/mempools';
import type { MemoryMempool, Network } from './network';

/** `node` is the user's own, with no index. */
export type SourceKind = 'esplora' | 'electrum' | 'node';

const MEDIAN_TIME_PAST = Date.parse('2026-06-01') / 1000;

/** It has no history, and finds a confirmed transaction only through an output that is unspent in the chain. */
function nodeHabits(network: Network, mempool: MemoryMempool, indexed: Source): Partial<Source> {
  const leads = new Set<string>();
  const isWaiting = (txid: string) => mempool.entries.some((entry) => entry.txid === txid);
  const coins: Source['coins'] = async (watched, signal) => {
    const listing = await indexed.coins(watched, signal);
    listing.coins.forEach(({ txid }) => leads.add(txid));
    return listing;
  };
  const spentFrom = ({ inputs }: Entry, { outputScript }: Watched) =>
    inputs.flatMap((input) => {
      const output = network.output(input);
      const height = network.confirmed.find(({ txid }) => txid === input.txid)?.height ?? null;
      return output && equalBytes(output.script, outputScript)
        ? { ...input, valueSats: output.value, height }
        : [];
    });
  return {
    isOwnNode: true,
    history: undefined,
    coins,
    summaries: undefined,
    mempoolSpends: async (watched) =>
      mempool.entries
        .map((entry) => ({ raw: entry.raw, coins: spentFrom(entry, watched) }))
        .filter((spend) => spend.coins.length > 0),
    async transactionStatus(txid, watched, signal) {
      const isFound =
        isWaiting(txid) ||
        !network.isSpentInChain({ txid, vout: 0 }) ||
        (await coins(watched, signal)).coins.some((coin) => coin.txid === txid);
      return isFound ? indexed.transactionStatus(txid, watched, signal) : { known: false };
    },
    rawTransaction: async (txid, signal) =>
      isWaiting(txid) || leads.has(txid) ? indexed.rawTransaction(txid, signal) : null,
  };
}

export function memorySource(network: Network, node: number, kind: SourceKind): Source {
  const mempool = network.mempools[node] as MemoryMempool;
  const indexed: Source = sourceKnowing(() => [...network.confirmed, ...mempool.entries], {
    takesBatches: true,
    tip: async () => ({ height: network.height, medianTimePast: MEDIAN_TIME_PAST }),
    summaries: (watched, signal) =>
      Promise.all(
        watched.map(async (one) => ({ transactionCount: (await indexed.history(one, signal)).length })),
      ),
    async broadcast(hex) {
      const reason = await network.offer(node, entryOf(Transaction.fromHex(hex)));
      return reason ? { outcome: 'rejected', reason } : { outcome: 'accepted' };
    },
  });
  if (kind === 'node') return { ...indexed, ...nodeHabits(network, mempool, indexed) };
  return kind === 'electrum' ? { ...indexed, isSpent: undefined } : indexed;
}
