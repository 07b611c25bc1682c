/** An address's coins from Esplora: its own list or, past the server's cap, one rebuilt from the history. */
import { hex } from '@scure/base';
import * as v from 'valibot';
import { SourceError, type ListedCoin, type Listing, type Source } from '../source';
import type { HttpResponse } from '../transport';
import { MAX_COINS } from './adapter';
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

/** At ten to a page, the smallest that any server uses, this is 20,000 transactions. */
const MAX_PAGES = 2000;

/** Each server words its cap differently, and older ones have no such list at all. */
function cannotList(response: HttpResponse): boolean {
  if (response.status === 400) return /too (many|large)/i.test(errorText(response));
  return [404, 405, 413, 500, 501].includes(response.status);
}

class History {
  readonly seen = new Set<string>();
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
      this.seen.add(txid);
      this.last = txid;
      if (height !== null) this.lastConfirmed = txid;
      for (const input of vin) this.spent.add(`${input.txid}:${input.vout}`);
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

/** It goes on to an empty page: by the count, a deposit that arrives meanwhile would push the oldest out. */
async function readToEnd(history: History, getPage: (path: string) => Promise<HttpResponse>): Promise<void> {
  for (
    let way;
    (way = WAYS_OF_PAGING[history.way]) && history.pages < MAX_PAGES && !history.isFull;
    history.pages++
  ) {
    const response = await getPage(way(history));
    const isPastEnd = history.last !== '' && (isMissing(response) || response.status === 422);
    if (isPastEnd || !history.add(jsonOf(v.array(Transaction), response))) history.way++;
  }
}

export function coinLister(rest: Rest): Source['coins'] {
  /** A long history takes more requests than a rate limit allows at once, so the next try carries on. */
  const throttled = new Map<string, History>();

  async function fromHistory(base: string, script: Uint8Array, signal: AbortSignal): Promise<Listing> {
    const { chain_stats, mempool_stats } = jsonOf(Totals, await rest.get(base, signal));
    const counts = `${chain_stats.tx_count}+${mempool_stats.tx_count}`;
    const begun = throttled.get(base);
    throttled.delete(base);
    const history = begun?.counts === counts ? begun : new History(hex.encode(script), counts);
    try {
      await readToEnd(history, (path) => rest.get(base + path, signal, MAX_LIST_REPLY));
    } catch (error) {
      if (error instanceof SourceError && error.fault === 'throttled') throttled.set(base, history);
      throw error;
    }
    return {
      coins: history.received.filter(({ txid, vout }) => !history.spent.has(`${txid}:${vout}`)),
      complete: history.seen.size >= chain_stats.tx_count + mempool_stats.tx_count && !history.isFull,
    };
  }

  return async ({ address, outputScript }, signal) => {
    // By address, the one form that all of these servers take.
    const base = `/address/${address}`;
    const response = await rest.get(`${base}/utxo`, signal, MAX_LIST_REPLY);
    if (cannotList(response)) return fromHistory(base, outputScript, signal);
    const coins = jsonOf(Utxos, response).map(({ txid, vout, value, status }) => ({
      txid,
      vout,
      valueSats: value,
      height: status,
    }));
    return { coins, complete: true };
  };
}
