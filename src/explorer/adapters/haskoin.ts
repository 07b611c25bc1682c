/** Haskoin Store. It has no fee estimates, and passes a transaction on without judging it. */
import * as v from 'valibot';
import { outpointKey } from '../../bitcoin/outpoint';
import { t } from '../../common/locale';
import { SourceError, type HistoryEntry, type ListedCoin, type Watched } from '../source';
import {
  inGroups,
  MAX_COINS,
  MAX_HISTORY,
  medianHeights,
  medianTime,
  tipFrom,
  wholeHistory,
  type Adapter,
} from './adapter';
import {
  Bytes,
  Hash,
  Height,
  MAX_LIST_REPLY,
  MAX_TRANSACTION_REPLY,
  rejection,
  Sats,
  Uint32,
} from './replies';
import { errorText, isMissing, jsonOf, restClient } from './rest';

/** Reads as the height, or `null`. */
const Place = v.pipe(
  v.union([v.object({ height: Height }), v.object({ mempool: v.number() })]),
  v.transform((place) => ('height' in place ? place.height : null)),
);
const Block = v.object({ hash: Hash, height: Height, time: Uint32, mainchain: v.boolean() });
const MainBlocks = v.pipe(
  v.array(Block),
  v.filterItems(({ mainchain }) => mainchain),
);
const Unspents = v.array(v.object({ txid: Hash, index: Uint32, value: Sats, block: Place }));
const Balance = v.object({ utxo: Uint32 });
const Balances = v.array(v.object({ address: v.string(), txs: Uint32 }));
const Entries = v.array(v.object({ txid: Hash, block: Place }));
const Transaction = v.object({
  deleted: v.boolean(),
  block: Place,
  outputs: v.array(v.object({ spent: v.boolean() })),
});

/** So many of the longest addresses still fit in a URL. */
const ADDRESSES_PER_REQUEST = 90;
const PAGE_SIZE = 10_000;
/** A host may send less than was asked for, down to this default. */
const SHORT_PAGE_SIZE = 100;
const MAX_PAGES = MAX_COINS / SHORT_PAGE_SIZE;

export const haskoin: Adapter = (endpoint) => {
  const rest = restClient(endpoint);

  /** A replaced or dropped transaction is still served, marked as deleted. */
  async function live(txid: string, signal: AbortSignal): Promise<v.InferOutput<typeof Transaction> | null> {
    const response = await rest.get(`/transaction/${txid}`, signal, MAX_LIST_REPLY);
    const transaction = isMissing(response) ? null : jsonOf(Transaction, response);
    return transaction?.deleted ? null : transaction;
  }

  async function transactionCounts(watched: readonly Watched[], signal: AbortSignal): Promise<number[]> {
    const path = `/address/balances?addresses=${watched.map(({ address }) => address).join(',')}`;
    const counts = new Map(
      jsonOf(Balances, await rest.get(path, signal)).map(({ address, txs }) => [address, txs]),
    );
    return watched.map(({ address }) => {
      const count = counts.get(address);
      if (count === undefined) throw new SourceError('bad-reply', t`It left an address out of its reply.`);
      return count;
    });
  }

  async function medianTimePast(height: number, signal: AbortSignal): Promise<number | null> {
    const path = `/block/heights?heights=${medianHeights(height).join(',')}&notx=true`;
    return medianTime(
      height,
      jsonOf(MainBlocks, await rest.get(path, signal)).map(({ time }) => time),
    );
  }

  return {
    isOwnNode: false,
    takesBatches: true,
    medianTimePast,

    async blockHash(height, signal) {
      const response = await rest.get(`/block/height/${height}?notx=true`, signal);
      return isMissing(response) ? null : (jsonOf(MainBlocks, response)[0]?.hash ?? null);
    },

    async tip(signal) {
      const { height } = jsonOf(Block, await rest.get('/block/best?notx=true', signal));
      return tipFrom(height, await medianTimePast(height, signal));
    },

    async coins({ address }, signal) {
      const coins = new Map<string, ListedCoin>();
      let expected: number | undefined;
      for (let offset = 0, pages = 0; offset < MAX_COINS && pages < MAX_PAGES; pages++) {
        const path = `/address/${address}/unspent?limit=${PAGE_SIZE}&offset=${offset}`;
        const page = jsonOf(Unspents, await rest.get(path, signal, MAX_LIST_REPLY));
        for (const { txid, index, value, block } of page) {
          coins.set(outpointKey({ txid, vout: index }), {
            txid,
            vout: index,
            valueSats: value,
            height: block,
          });
        }
        // Nothing in a page says that it was cut. Only this count does.
        expected ??= jsonOf(Balance, await rest.get(`/address/${address}/balance`, signal)).utxo;
        if (page.length === 0 || coins.size >= expected) break;
        offset += page.length;
      }
      return { coins: [...coins.values()], complete: coins.size >= (expected ?? 0) };
    },

    async summaries(watched, signal) {
      const counts = await inGroups(watched, ADDRESSES_PER_REQUEST, (group) =>
        transactionCounts(group, signal),
      );
      return counts.map((transactionCount) => ({ transactionCount }));
    },

    async history(watched, signal) {
      const [count = 0] = await transactionCounts([watched], signal);
      if (count > MAX_HISTORY) return null;
      const entries: HistoryEntry[] = [];
      while (entries.length < count) {
        const path = `/address/${watched.address}/transactions?limit=${MAX_HISTORY}&offset=${entries.length}`;
        const page = jsonOf(Entries, await rest.get(path, signal));
        if (page.length === 0) break;
        entries.push(...page.map(({ txid, block }) => ({ txid, height: block })));
      }
      return wholeHistory(entries, count);
    },

    async waiting({ address }, signal) {
      const txids = new Set<string>();
      // The mempool comes first in the history.
      for (let offset = 0; offset <= MAX_HISTORY;) {
        const path = `/address/${address}/transactions?limit=${SHORT_PAGE_SIZE}&offset=${offset}`;
        const page = jsonOf(Entries, await rest.get(path, signal));
        for (const { txid, block } of page) if (block === null) txids.add(txid);
        if (page.at(-1)?.block !== null) return [...txids];
        offset += page.length;
      }
      return null;
    },

    async transactionStatus(txid, _watched, signal) {
      const transaction = await live(txid, signal);
      return transaction ? { known: true, height: transaction.block } : { known: false };
    },

    async rawTransaction(txid, signal) {
      const response = await rest.get(`/transaction/${txid}/raw`, signal, MAX_TRANSACTION_REPLY);
      return isMissing(response) ? null : jsonOf(v.object({ result: Bytes }), response).result;
    },

    async isSpent(txid, vout, signal) {
      return (await live(txid, signal))?.outputs[vout]?.spent ?? null;
    },

    async broadcast(hex, signal) {
      const response = await rest.post('/transactions', hex, signal);
      if (response.status === 400) return rejection(errorText(response));
      jsonOf(v.object({ txid: Hash }), response);
      return { outcome: 'relayed' };
    },

    close() {},
  };
};
