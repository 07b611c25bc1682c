/** An address's coins from Esplora: its own list or, past the server's cap, one rebuilt from the history. */
import { hex } from '@scure/base';
import * as v from 'valibot';
import type { ListedCoin, Listing, Watched } from '../source';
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

  constructor(private readonly script: string) {}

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

async function coinsFromHistory(
  rest: Rest,
  base: string,
  script: Uint8Array,
  signal: AbortSignal,
): Promise<Listing> {
  const history = new History(hex.encode(script));
  const { chain_stats, mempool_stats } = jsonOf(Totals, await rest.get(base, signal));
  const total = chain_stats.tx_count + mempool_stats.tx_count;
  // mempool's servers page in the first way and Blockstream's in the second.
  const ways = [
    () => `/txs${history.last && `?after_txid=${history.last}`}`,
    () => `/txs/chain${history.lastConfirmed && `/${history.lastConfirmed}`}`,
  ];
  let pages = 0;
  for (const nextPage of ways) {
    // The count is no place to stop: a deposit that arrives meanwhile would push the oldest one out.
    while (pages++ < MAX_PAGES && !history.isFull) {
      const response = await rest.get(base + nextPage(), signal, MAX_LIST_REPLY);
      if (history.last && (isMissing(response) || response.status === 422)) break;
      if (!history.add(jsonOf(v.array(Transaction), response))) break;
    }
  }
  return {
    coins: history.received.filter(({ txid, vout }) => !history.spent.has(`${txid}:${vout}`)),
    complete: history.seen.size >= total && !history.isFull,
  };
}

export async function listCoins(rest: Rest, watched: Watched, signal: AbortSignal): Promise<Listing> {
  // By address, the one form that all of these servers take.
  const base = `/address/${watched.address}`;
  const response = await rest.get(`${base}/utxo`, signal, MAX_LIST_REPLY);
  if (cannotList(response)) return coinsFromHistory(rest, base, watched.outputScript, signal);
  const coins = jsonOf(Utxos, response).map(({ txid, vout, value, status }) => ({
    txid,
    vout,
    valueSats: value,
    height: status,
  }));
  return { coins, complete: true };
}
