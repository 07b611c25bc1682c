/** What Esplora knows of an address. Past the server's cap on coins, they are rebuilt from the history. */
import { hex } from '@scure/base';
import * as v from 'valibot';
import { outpointKey } from '../../bitcoin/outpoint';
import { SourceError, type ListedCoin, type Listing, type Source, type Watched } from '../source';
import type { HttpResponse } from '../transport';
import { inGroups, MAX_COINS, MAX_HISTORY, wholeHistory } from './adapter';
import { Hash, Height, MAX_LIST_REPLY, Sats, Uint32 } from './replies';
import { errorText, isMissing, jsonOf, type Rest } from './rest';

/** Reads as the height, or `null`. */
export const Status = v.pipe(
  v.variant('confirmed', [
    v.object({ confirmed: v.literal(true), block_height: Height }),
    v.object({ confirmed: v.literal(false) }),
  ]),
  v.transform((status) => (status.confirmed ? status.block_height : null)),
);

const Utxos = v.array(v.object({ txid: Hash, vout: Uint32, value: Sats, status: Status }));
const Stats = v.object({ tx_count: Uint32 });
const Totals = v.object({ chain_stats: Stats, mempool_stats: Stats });
const Transaction = v.object({
  txid: Hash,
  status: Status,
  vin: v.array(v.object({ txid: v.nullish(v.string()), vout: v.nullish(v.number()) })),
  vout: v.array(v.object({ scriptpubkey: v.string(), value: Sats, token_category: v.nullish(v.string()) })),
});

const ADDRESSES_AT_ONCE = 4;
/** At ten to a page, the smallest that any server uses, this is 20,000 transactions. */
const MAX_PAGES = 2000;

/** Each server words its cap differently, and older ones have no such list at all. */
function cannotList(response: HttpResponse): boolean {
  if (response.status === 400) return /too (many|large)/i.test(errorText(response));
  return [404, 405, 413, 500, 501].includes(response.status);
}

class History {
  /** Heights, by txid. */
  readonly seen = new Map<string, number | null>();
  readonly received: ListedCoin[] = [];
  readonly spent = new Set<string>();
  last = '';
  lastConfirmed = '';
  pages = 0;
  /** Which way of paging is in use. */
  way = 0;

  constructor(
    private readonly script: string,
    readonly counts: string,
  ) {}

  /** False when the page holds nothing new: some servers answer the end of the list with its start. */
  add(page: readonly v.InferOutput<typeof Transaction>[]): boolean {
    const before = this.seen.size;
    for (const { txid, status: height, vin, vout: outputs } of page) {
      if (this.seen.has(txid)) continue;
      this.seen.set(txid, height);
      this.last = txid;
      if (height !== null) this.lastConfirmed = txid;
      for (const { txid, vout } of vin)
        if (txid && typeof vout === 'number') this.spent.add(outpointKey({ txid, vout }));
      outputs.forEach(({ scriptpubkey, value, token_category }, vout) => {
        if (scriptpubkey !== this.script) return;
        this.received.push({
          txid,
          vout,
          valueSats: value,
          height,
          ...(token_category && { hasToken: true }),
        });
      });
    }
    return this.seen.size > before;
  }

  get isFull(): boolean {
    return this.received.length > MAX_COINS || this.spent.size > 10 * MAX_COINS;
  }
}

/** mempool's servers page in the first way, and Blockstream's in the second. */
const WAYS_OF_PAGING: readonly ((history: History) => string)[] = [
  ({ last }) => `/txs${last && `?after_txid=${last}`}`,
  ({ lastConfirmed }) => `/txs/chain${lastConfirmed && `/${lastConfirmed}`}`,
];

// By address, the one form that all of these servers take.
const pathOf = ({ address }: Watched): string => `/address/${address}`;

export function addressLookups(rest: Rest): Pick<Source, 'coins' | 'summaries' | 'history' | 'waiting'> {
  /** A long history takes more requests than a rate limit allows at once, so the next try carries on. */
  const throttled = new Map<string, History>();

  async function count(
    watched: Watched,
    signal: AbortSignal,
  ): Promise<{ total: number; waiting: number; counts: string }> {
    const { chain_stats, mempool_stats } = jsonOf(Totals, await rest.get(pathOf(watched), signal));
    const [confirmed, waiting] = [chain_stats.tx_count, mempool_stats.tx_count];
    return { total: confirmed + waiting, waiting, counts: `${confirmed}+${waiting}` };
  }

  async function read(
    watched: Watched,
    counts: string,
    enough: number,
    signal: AbortSignal,
  ): Promise<History> {
    const begun = throttled.get(watched.address);
    throttled.delete(watched.address);
    const history = begun?.counts === counts ? begun : new History(hex.encode(watched.outputScript), counts);
    try {
      for (; history.pages < MAX_PAGES && history.seen.size < enough && !history.isFull; history.pages++) {
        const nextPage = WAYS_OF_PAGING[history.way];
        if (!nextPage) break;
        const response = await rest.get(pathOf(watched) + nextPage(history), signal, MAX_LIST_REPLY);
        const isPastEnd = history.last !== '' && (isMissing(response) || response.status === 422);
        if (isPastEnd || !history.add(jsonOf(v.array(Transaction), response))) history.way++;
      }
      return history;
    } catch (error) {
      if (error instanceof SourceError && error.fault === 'throttled')
        throttled.set(watched.address, history);
      throw error;
    }
  }

  async function rebuildCoins(watched: Watched, signal: AbortSignal): Promise<Listing> {
    const { total, counts } = await count(watched, signal);
    // To the very end: by the count, a deposit that arrives meanwhile would push the oldest one out.
    const history = await read(watched, counts, Infinity, signal);
    return {
      coins: history.received.filter((coin) => !history.spent.has(outpointKey(coin))),
      complete: history.seen.size >= total && !history.isFull,
    };
  }

  return {
    async coins(watched, signal) {
      const response = await rest.get(`${pathOf(watched)}/utxo`, signal, MAX_LIST_REPLY);
      if (cannotList(response)) return rebuildCoins(watched, signal);
      const coins = jsonOf(Utxos, response).map(({ txid, vout, value, status }) => ({
        txid,
        vout,
        valueSats: value,
        height: status,
      }));
      return { coins, complete: true };
    },

    summaries: (watched, signal) =>
      inGroups(watched, ADDRESSES_AT_ONCE, (group) =>
        Promise.all(group.map(async (one) => ({ transactionCount: (await count(one, signal)).total }))),
      ),

    async history(watched, signal) {
      const { total, counts } = await count(watched, signal);
      if (total > MAX_HISTORY) return null;
      const { seen } = await read(watched, counts, total, signal);
      return wholeHistory(
        [...seen].map(([txid, height]) => ({ txid, height })),
        total,
      );
    },

    async waiting(watched, signal) {
      const { waiting, counts } = await count(watched, signal);
      if (waiting > MAX_HISTORY) return null;
      // The mempool comes first in the history.
      const { seen } = await read(watched, counts, waiting, signal);
      const txids = [...seen].flatMap(([txid, height]) => (height === null ? txid : []));
      return txids.length >= waiting ? txids : null;
    },
  };
}
