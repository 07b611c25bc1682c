/** What the wallet asks about one network. Answers are cross-checked; no answer is `SOURCES_UNAVAILABLE`. */
import type { Warning } from '../common/errors';
import type { FeeRates, SourceHealth } from '../common/sources';
import type { Task } from '../common/task';
import type { Member } from './pool/member';
import type { Tip, Watched } from './source';

/** Its amount and script come from the funding transaction, or from the user's own node. */
export interface Coin {
  readonly txid: string;
  readonly vout: number;
  readonly valueSats: bigint;
  readonly outputScript: Uint8Array;
  /** `null` until its confirmation is believed. */
  readonly height: number | null;
  /** No second operator vouches that it is there and unspent, so it must not hold up the others. */
  readonly seenByOneSource: boolean;
}

export interface CoinReport {
  /** Without duplicates or CashTokens. All can exist at once: none is another's change, or its rival. */
  readonly coins: readonly Coin[];
  /** Tokens left alone, an incomplete list, a single source. */
  readonly warnings: readonly Warning[];
}

export interface CoinsTask extends Task {
  /** The first source's answer, unchecked, for display while the others are awaited. */
  readonly onFirstAnswer?: (report: CoinReport) => void;
  /** For a balance, never for signing: keeps coins whose funding transaction no source can supply. */
  readonly allowUnverifiedAmounts?: boolean;
}

export interface TipReport extends Tip {
  readonly warnings: readonly Warning[];
}

export interface OutgoingTransaction {
  readonly txid: string;
  readonly hex: string;
  /** An address that it spends from. */
  readonly from: Watched;
}

/** "Already known" counts as sent. `reason` is in plain words. */
export type BroadcastResult =
  | { readonly sent: true; readonly warnings?: readonly Warning[] }
  | { readonly sent: false; readonly reason: string };

export interface Explorer {
  tip(task?: Task): Promise<TipReport>;
  /** As of the block at that height, which a relative lock counts from. */
  medianTimePastAt(height: number, task?: Task): Promise<number>;
  coins(watched: readonly Watched[], task?: CoinsTask): Promise<CoinReport>;
  /** For adding up several of its own `coins` reports: the same reports, less the coins that clash across them. */
  reconcile(reports: readonly CoinReport[], task?: Task): Promise<CoinReport[]>;
  /** Checked against its txid, which does not cover a witness. `null` when no source has it. */
  fundingTransaction(txid: string, task?: Task): Promise<Uint8Array | null>;
  /** `null` when no source has an estimate. */
  feeRates(task?: Task): Promise<FeeRates | null>;
  /** Never throws: whatever happens, the caller still has to hand the user the signed transaction. */
  broadcast(transaction: OutgoingTransaction): Promise<BroadcastResult>;
  /** Lends the sources, with their chain checks and limits, to a question that is asked elsewhere. */
  withSources<T>(
    work: (members: readonly Member[], signal: AbortSignal) => Promise<T>,
    task?: Task,
  ): Promise<T>;
  health(): SourceHealth[];
  /** Asks every source whether it is up and on the right chain. */
  probe(task?: Task): Promise<SourceHealth[]>;
  close(): void;
}
