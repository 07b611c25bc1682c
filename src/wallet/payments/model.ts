/**
 * What a wallet stores of its payments: what the user meant (`payments`) and what the chain showed (`graph`), apart.
 * Every state is worked out from the two. Times are in milliseconds.
 */
import type { Outpoint } from '../../bitcoin/outpoint';
import type { NetworkId } from '../../common/networks';

/** `sent`: in a mempool. `paid`: in a block. `unknown`: its coins are gone, and no source can say where. */
export type PaymentState = 'unsent' | 'sent' | 'paid' | 'stopped' | 'failed' | 'unknown';

/** Of one of the wallet's own transactions. */
export type RedemptionState = 'signed' | 'broadcast' | 'confirmed' | 'replaced' | 'conflicted' | 'stopped';

/** The transactions that the user approved at one time. */
export interface Attempt {
  approvedAt: number;
  /** Fixed at approval. It is only ever lowered, to 0, which ends the sending for good. */
  resendUntil: number;
  txids: string[];
  /** The rival transactions that the user chose it over. Any other rival keeps it from being sent. */
  overrides: string[];
}

export interface Payment {
  id: string;
  network: NetworkId;
  destination: string;
  /** The destination's output script, in hex. */
  payeeScript: string;
  /** Where it is shared among a ladder's vaults: the output scripts of those after the first. */
  sharedWith?: string[];
  approvedAt: number;
  stoppedAt?: number;
  /** Oldest first. A later attempt takes the place of the transactions whose coins it spends. */
  attempts: Attempt[];
  /** What the user has been told, so that each change is announced once. */
  told: PaymentState;
}

export type Payees = Pick<Payment, 'payeeScript' | 'sharedWith'>;

export interface KnownOutput {
  /** In hex. */
  outputScript: string;
  valueSats: bigint;
}

export interface KnownInput extends Outpoint {
  /** Set where it spends from one of the wallet's vaults. */
  coin?: KnownOutput & { savedId: string };
}

/**
 * What the sources showed in place of a transaction that they do not have.
 * - `dropped`: its coins are unspent, or a known transaction has them.
 * - `coins-gone`: a coin has left its vault, and they cannot say how.
 * - `deposit-gone`: they deny the transaction that made one of its coins.
 */
export type Absence = 'dropped' | 'coins-gone' | 'deposit-gone';

export interface Step {
  state: RedemptionState;
  at: number;
  note?: string;
}

/** One of the wallet's own transactions, or someone else's spend of the same coins. */
export interface KnownTransaction {
  txid: string;
  network: NetworkId;
  hex: string;
  /** These three repeat `hex`, so that showing a wallet parses no transaction. */
  inputs: KnownInput[];
  outputs: KnownOutput[];
  vsize: number;
  /** `null` unless it is in a block. */
  height: number | null;
  /** When the sources last had it waiting, or first had it in its block. Absent if they never had it. */
  lastSeen?: number;
  /** Set when the last look did not find it. */
  absence?: Absence;
  /** When the sources last answered about it. */
  checkedAt?: number;
  /** It is too deep for a reorganisation, so it is no longer looked up. */
  settled: boolean;
  /** A diary for the user to read. No decision depends on it. */
  steps: Step[];
}

/** The part of a wallet's content that is about payments. */
export interface Book {
  payments: Payment[];
  graph: KnownTransaction[];
}
