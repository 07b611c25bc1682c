/** One explorer, Electrum server or node. A source only reports; the pool decides what to believe. */
import type { FeeRates } from '../common/sources';

/** Some APIs look up by script, and others by address. */
export interface Watched {
  readonly address: string;
  readonly outputScript: Uint8Array;
}

export interface Tip {
  readonly height: number;
  readonly medianTimePast: number;
}

export interface ListedCoin {
  readonly txid: string;
  readonly vout: number;
  readonly valueSats: bigint;
  /** `null` while in the mempool. */
  readonly height: number | null;
  /** Set where the API marks CashTokens. Its absence proves nothing. */
  readonly hasToken?: boolean;
}

export interface Listing {
  readonly coins: readonly ListedCoin[];
  /** False when the API cut the list short. */
  readonly complete: boolean;
}

/** `null` height: in the mempool. */
export type TransactionStatus =
  { readonly known: false } | { readonly known: true; readonly height: number | null };

/** `relayed`: the source took the bytes without judging them. `reason` is the node's own text, or empty. */
export type BroadcastReply =
  | { readonly outcome: 'accepted' | 'relayed' }
  | { readonly outcome: 'rejected'; readonly reason: string; readonly rpcCode?: number };

/** `unsupported`: this server, or the node behind it, has no call for packages. */
export type PackageReply = BroadcastReply | { readonly outcome: 'unsupported' };

/** Enough to tell whether an address was used, or has changed. An API gives one or the other. */
export type Summary = { readonly transactionCount: number } | { readonly unspentSats: bigint };

export interface HistoryEntry {
  readonly txid: string;
  /** `null` while in the mempool. */
  readonly height: number | null;
}

/** A transaction in the mempool, with the coins of the address that it spends. */
export interface MempoolSpend {
  readonly raw: Uint8Array;
  readonly coins: readonly ListedCoin[];
}

/** What a server that charges for its work can still be asked, in questions about one address. */
export interface Allowance {
  /** How long to wait before asking so many. A `sync` may go further into the reserve than a `restore`. */
  restMs(addresses: number, purpose: 'restore' | 'sync'): number;
  /** About how many a restore could ask in that time, rests included. */
  addressesWithin(ms: number): number;
}

export interface Source {
  /** The user's own node, whose word is taken as it is. */
  readonly isOwnNode: boolean;
  /** It looks many addresses up in one request. */
  readonly takesBatches?: boolean;
  readonly allowance?: Allowance;
  /** `null` when its chain is not that long. */
  blockHash(height: number, signal: AbortSignal): Promise<string | null>;
  tip(signal: AbortSignal): Promise<Tip>;
  /** As of the block at that height, which a relative lock counts from. `null` when there is no such block. */
  medianTimePast?(height: number, signal: AbortSignal): Promise<number | null>;
  /** Coins that are spent neither in a block nor in the mempool. */
  coins(watched: Watched, signal: AbortSignal): Promise<Listing>;
  /** One for each of any number of addresses, in order, the mempool included. */
  summaries?(watched: readonly Watched[], signal: AbortSignal): Promise<Summary[]>;
  /** Each transaction that pays or spends from the address, in any order. `null` past 1,000, or if cut short. */
  history?(watched: Watched, signal: AbortSignal): Promise<HistoryEntry[] | null>;
  /** The txids of the history that are in the mempool, however long the rest is. `null` if it cannot give all. */
  waiting?(watched: Watched, signal: AbortSignal): Promise<string[] | null>;
  /** For a node, which has no history. */
  mempoolSpends?(watched: Watched, signal: AbortSignal): Promise<MempoolSpend[]>;
  /** `watched` is an address that the transaction pays or spends from: Electrum needs one. */
  transactionStatus(txid: string, watched: Watched, signal: AbortSignal): Promise<TransactionStatus>;
  /** `null` when unknown. Absent where the API has no such route. */
  rawTransaction?(txid: string, signal: AbortSignal): Promise<Uint8Array | null>;
  /** Whether an output is spent, in a block or the mempool; `null` if the source cannot tell. */
  isSpent?(txid: string, vout: number, signal: AbortSignal): Promise<boolean | null>;
  /** `null` when it has no estimate. */
  feeRates?(signal: AbortSignal): Promise<FeeRates | null>;
  broadcast(hex: string, signal: AbortSignal): Promise<BroadcastReply>;
  /** A parent and then its child, to be judged together. Absent where the API has no such route. */
  broadcastPackage?(hexes: readonly string[], signal: AbortSignal): Promise<PackageReply>;
  close(): void;
}

export type SourceFault =
  'unreachable' | 'untrusted' | 'throttled' | 'unauthorised' | 'bad-reply' | 'server-error';

/** What every failed request to a source throws. A failure is never an empty answer. */
export class SourceError extends Error {
  override readonly name = 'SourceError';

  constructor(
    readonly fault: SourceFault,
    message: string,
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}
