/**
 * What is stored of a swap: terms that never change, and facts that are only added to. The terms alone are enough to
 * claim or refund. Keys and hashes are in hex, and times in milliseconds.
 */
import type { Outpoint } from '../../bitcoin/outpoint';
import type { NetworkId } from '../../common/networks';
import type { SwapFailure, SwapStage } from './views';

export interface NotedCoin extends Outpoint {
  valueSats: bigint;
}

/** A claim or a refund. It is stored before any source sees it. */
export interface SignedSpend {
  type: 'signed';
  txid: string;
  hex: string;
  coin: NotedCoin;
  destination: string;
  feeSats: bigint;
  /** The chain's height then. */
  height: number;
}

export type SwapFact =
  | SignedSpend
  /** The user approved this transaction, which pays the lockup. */
  | { type: 'lockup-signed'; txid: string; hex: string }
  /** A confirmed coin at the lockup. A node could not name it once it is spent. */
  | { type: 'funded'; coin: NotedCoin }
  /** One of our spends was seen in a block. */
  | { type: 'confirmed'; txid: string; height: number }
  /** Others know the preimage: it was on the chain, or the provider showed it. */
  | { type: 'preimage'; preimage: string }
  /** On the provider's word. */
  | { type: 'failed'; failure: SwapFailure }
  | { type: 'refund-to'; address: string; at: number }
  /** Where it stood after a step, for showing it with no network. No coin moves on the strength of it. */
  | { type: 'status'; stage: SwapStage; isClosed: boolean; at: number };

interface Terms {
  /** From the lockup's address, so that no provider can make two swaps share one. */
  id: string;
  network: NetworkId;
  provider: string;
  reference: string;
  createdAt: number;
  createdHeight: number;
  secretKey: string;
  providerKey: string;
  paymentHash: string;
  refundHeight: number;
  /** The lockup's. It is also the checksum of the four fields above. */
  address: string;
  lockupSats: bigint;
  invoice: string;
  invoiceSats: bigint;
  invoiceExpiresAt: number;
  /** Where a claim goes, or a refund unless another address is chosen. */
  destination: string;
  facts: SwapFact[];
}

export interface SwapIn extends Terms {
  direction: 'in';
  preimage: string;
}

export interface SwapOut extends Terms {
  direction: 'out';
  payee: string;
  /** A vault's coin that the lockup's transaction spends, as does any speed-up of it. */
  funding: Outpoint & { address: string };
}

export type SwapRecord = SwapIn | SwapOut;

export function factsOf<T extends SwapFact['type']>(
  { facts }: SwapRecord,
  type: T,
): Extract<SwapFact, { type: T }>[] {
  return facts.filter((fact): fact is Extract<SwapFact, { type: T }> => fact.type === type);
}

function identityOf(fact: SwapFact): string {
  switch (fact.type) {
    case 'signed':
    case 'lockup-signed':
      return fact.txid;
    case 'funded':
      return `${fact.coin.txid}:${fact.coin.vout}`;
    case 'confirmed':
      return `${fact.txid} ${fact.height}`;
    case 'preimage':
    case 'failed':
      return '';
    case 'refund-to':
      return `${fact.at} ${fact.address}`;
    case 'status':
      return `${fact.at} ${fact.stage} ${fact.isClosed}`;
  }
}

/** Those of `facts` that the record lacks, each once. */
export function newFacts(record: SwapRecord, facts: readonly SwapFact[]): SwapFact[] {
  const keyOf = (fact: SwapFact): string => `${fact.type} ${identityOf(fact)}`;
  const known = new Set(record.facts.map(keyOf));
  return facts.filter((fact) => !known.has(keyOf(fact)) && known.add(keyOf(fact)));
}

export function withFacts<R extends SwapRecord>(record: R, facts: readonly SwapFact[]): R {
  return { ...record, facts: [...record.facts, ...newFacts(record, facts)] };
}

/** A backup may know of a claim that the wallet does not. Its facts go first, so the wallet's own choices stay the latest. */
export function mergeSwapFacts(own: readonly SwapRecord[], copies: readonly SwapRecord[]): void {
  for (const record of own)
    record.facts.unshift(...newFacts(record, copies.find(({ id }) => id === record.id)?.facts ?? []));
}

/** A claim that is stored may have gone out, whatever came of sending it. */
export function mayBeRevealed(record: SwapRecord): boolean {
  return record.facts.some(({ type }) => type === 'signed' || type === 'preimage');
}

export function isClosed(record: SwapRecord): boolean {
  const status = factsOf(record, 'status').at(-1);
  // One program may give up on a swap just as another claims it, and that claim must be followed.
  const isOutdated = record.direction === 'in' && status?.stage === 'expired' && mayBeRevealed(record);
  return status?.isClosed === true && !isOutdated;
}

/** The latest address that the user chose, or that a refund went to. */
export function destinationOf(record: SwapRecord): string {
  if (record.direction === 'in') return record.destination;
  const chosen = factsOf(record, 'refund-to').at(-1)?.address;
  return chosen ?? factsOf(record, 'signed').at(-1)?.destination ?? record.destination;
}
