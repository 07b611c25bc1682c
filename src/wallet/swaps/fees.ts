/** The fee of a claim or a refund. It rises by itself with each block that passes it over, up to a share of the coin. */
import { feeFor } from '../../bitcoin/spend/sizes';

export interface FeeCase {
  readonly valueSats: bigint;
  readonly vsize: number;
  /** The least that the output may hold. */
  readonly dustSats: bigint;
  /** In sat/vB: the sources', and the user's own, which no share limits. */
  readonly estimate?: number;
  readonly chosenRate?: number;
  /** For a claim: until the provider can take the coin back. */
  readonly blocksLeft?: number;
  /** The best-paid spend that a new one would have to replace. */
  readonly previous?: {
    readonly feeSats: bigint;
    /** A block has passed it over. */
    readonly hasWaited: boolean;
    /** It pays another address. */
    readonly mustGo: boolean;
  };
}

/** In sat/vB. */
export const RATE_WITHOUT_ESTIMATE = 3;
const HIGHEST_RATE = 1000;
/** Waiting alone takes a fee no higher than this many times the estimate, or without one to this rate. */
const PATIENT_FACTOR = 4;
const PATIENT_RATE_WITHOUT_ESTIMATE = 50;
/** From here on a claim doubles its fee, since the whole coin is about to be lost. */
const URGENT_BLOCKS = 18;
const MOST_PERCENT = { refund: 10n, claim: 25n, urgent: 50n };

const least = (...amounts: bigint[]): bigint => amounts.reduce((a, b) => (a < b ? a : b));
const most = (...amounts: bigint[]): bigint => amounts.reduce((a, b) => (a > b ? a : b));

function needOf({ blocksLeft }: FeeCase): keyof typeof MOST_PERCENT {
  if (blocksLeft === undefined) return 'refund';
  return blocksLeft <= URGENT_BLOCKS ? 'urgent' : 'claim';
}

function ceilingOf(fees: FeeCase): bigint {
  return least((fees.valueSats * MOST_PERCENT[needOf(fees)]) / 100n, feeFor(fees.vsize, HIGHEST_RATE));
}

const goingFee = ({ vsize, estimate = RATE_WITHOUT_ESTIMATE }: FeeCase): bigint => feeFor(vsize, estimate);

function raisedFee(fees: FeeCase): bigint {
  const { previous, vsize, estimate } = fees;
  if (!previous?.hasWaited) return 0n;
  if (needOf(fees) === 'urgent') return previous.feeSats * 2n;
  const patientRate = estimate ? estimate * PATIENT_FACTOR : PATIENT_RATE_WITHOUT_ESTIMATE;
  return least((previous.feeSats * 3n) / 2n, feeFor(vsize, patientRate));
}

export function isWorthSpending({ valueSats, vsize, dustSats }: FeeCase): boolean {
  return valueSats - dustSats >= feeFor(vsize, 1);
}

/** Whether the coin can pay what a quick confirmation costs. */
export function canKeepUp(fees: FeeCase): boolean {
  return fees.chosenRate !== undefined || goingFee(fees) <= ceilingOf(fees);
}

/** Undefined when no new transaction is called for, or none is possible. */
export function nextFee(fees: FeeCase): bigint | undefined {
  const { valueSats, vsize, dustSats, chosenRate, previous } = fees;
  const ceiling = ceilingOf(fees);
  const chosen = chosenRate === undefined ? undefined : feeFor(vsize, chosenRate);
  // A rate that was chosen too low gives way once the deadline is near.
  const going = chosen === undefined || needOf(fees) === 'urgent' ? goingFee(fees) : 0n;
  const wanted = most(chosen ?? 0n, least(most(going, raisedFee(fees)), ceiling));
  // Nodes relay 1 sat/vB, and a replacement adds as much again (BIP 125).
  const floor = (previous?.feeSats ?? 0n) + feeFor(vsize, 1);
  const isOptional = previous !== undefined && !previous.mustGo;
  if (isOptional && (wanted <= previous.feeSats || floor > most(ceiling, chosen ?? 0n))) return undefined;
  const feeSats = least(most(wanted, floor), valueSats - dustSats);
  return feeSats >= floor ? feeSats : undefined;
}
