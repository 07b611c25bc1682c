/** Turns coins into unsigned, standard-size transactions. Every satoshi ends up in an output or in the fee. */
import { sumSats } from '../../common/amounts';
import { isHeightLock } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import type { Address } from '../addresses';
import type { Input } from './inputs';
import { spendProblems } from '../problems';
import { dustLimitSats, feeFor, inputWeight, maxVsize } from './sizes';

export interface Output extends Address {
  readonly valueSats: bigint;
  /** For the review: the lock time of the vault at this address, where that is known. */
  readonly lockedUntil?: number;
}

export interface Draft {
  readonly network: NetworkId;
  readonly locktime: number;
  readonly inputs: readonly Input[];
  readonly outputs: readonly Output[];
  readonly feeSats: bigint;
  readonly maxVsize: number;
  /** Its outputs are even shares, and bear the fee alike. */
  readonly isShared?: boolean;
}

export interface InputGroup {
  readonly inputs: readonly Input[];
  readonly maxPerTransaction?: number;
}

export interface DraftRequest {
  readonly network: NetworkId;
  /** Coins from different groups never share a transaction, so that one group cannot hold up another. */
  readonly groups: readonly InputGroup[];
  /** Gets everything that is not in `part` or the fee. */
  readonly sweepTo: Address;
  /** A fixed payment, made from the first transaction that can afford it. */
  readonly part?: Output;
  /** In sat/vB. */
  readonly feeRate: number;
}

export interface Drafts {
  readonly transactions: readonly Draft[];
  /** Coins that cost more to spend than they hold. */
  readonly leftOut: readonly Input[];
}

/** Nodes relay up to 400,000 weight units (100,000 bytes on BCH). This leaves room for the outputs. */
const MAX_INPUTS_WEIGHT = 380_000;

/** Each signature hashes the whole transaction, so the work grows with the square of this. */
const MAX_INPUTS = 500;

export function draftSpend(request: DraftRequest): Drafts {
  const { groups, sweepTo, part, feeRate } = request;
  const isWorthSpending = (input: Input): boolean =>
    input.valueSats > feeFor(inputWeight(input) / 4, feeRate);
  const batches = groups.flatMap(({ inputs, maxPerTransaction }) =>
    byLockType(inputs.filter(isWorthSpending)).flatMap((alike) => split(alike, maxPerTransaction)),
  );
  const sweeps = batches
    .map((inputs) => draftTransaction(request, inputs, []))
    .filter((transaction) => sweptSats(transaction) >= dustLimitSats(sweepTo.outputScript));

  const transactions = part && sweeps.length > 0 ? withPart(request, sweeps, part) : sweeps;
  const spent = new Set(transactions.flatMap(({ inputs }) => inputs));
  return {
    transactions,
    leftOut: groups.flatMap(({ inputs }) => inputs.filter((input) => !spent.has(input))),
  };
}

/** A transaction has one `nLockTime`, which is either a height or a time. */
function byLockType(inputs: readonly Input[]): Input[][] {
  const times = inputs.filter(({ locktime }) => !isHeightLock(locktime));
  const heights = inputs.filter(({ locktime }) => isHeightLock(locktime));
  const needsHeight = heights.some(({ locktime, hasZeroLock }) => locktime > 0 || hasZeroLock);
  return needsHeight ? [times, heights] : [[...times, ...heights]];
}

/** Deals the coins out like cards, largest first, so that no transaction is left with only crumbs. */
function split(inputs: readonly Input[], maxCount = MAX_INPUTS): Input[][] {
  if (inputs.length === 0) return [];
  const heaviest = inputs.reduce((max, input) => Math.max(max, inputWeight(input)), 0);
  const count = Math.ceil(inputs.length / Math.min(maxCount, Math.floor(MAX_INPUTS_WEIGHT / heaviest)));
  const batches = Array.from({ length: count }, (): Input[] => []);
  [...inputs].sort(largestFirst).forEach((input, index) => batches[index % count]?.push(input));
  return batches;
}

type Ranked = Pick<Input, 'txid' | 'vout' | 'valueSats'>;

/** A total order, so that the same coins give the same transaction whichever source listed them. */
export function largestFirst(a: Ranked, b: Ranked): number {
  return (
    Number(b.valueSats - a.valueSats) || (a.txid === b.txid ? a.vout - b.vout : a.txid < b.txid ? -1 : 1)
  );
}

function draftTransaction(
  { network, sweepTo: { address, outputScript }, feeRate }: DraftRequest,
  inputs: readonly Input[],
  payments: readonly Output[],
): Draft {
  const size = maxVsize(inputs, [...payments.map((payment) => payment.outputScript), outputScript]);
  const feeSats = feeFor(size, feeRate);
  const valueSats = totalSats(inputs) - totalSats(payments) - feeSats;
  const locktime = inputs.reduce((latest, input) => Math.max(latest, input.locktime), 0);
  return {
    network,
    locktime,
    inputs,
    outputs: [...payments, { address, outputScript, valueSats }],
    feeSats,
    maxVsize: size,
  };
}

function withPart(request: DraftRequest, sweeps: readonly Draft[], part: Output): Draft[] {
  const minimumSats = dustLimitSats(part.outputScript);
  if (part.valueSats < minimumSats) throw spendProblems.partTooSmall({ minimumSats });

  let maximumSats = 0n;
  for (const sweep of sweeps) {
    const paying = draftTransaction(request, sweep.inputs, [part]);
    // The rest must be a real output: it is never quietly added to the fee.
    const spareSats = sweptSats(paying) - dustLimitSats(request.sweepTo.outputScript);
    if (spareSats >= 0n) return [paying, ...sweeps.filter((other) => other !== sweep)];
    if (part.valueSats + spareSats > maximumSats) maximumSats = part.valueSats + spareSats;
  }
  throw spendProblems.partTooLarge({ maximumSats });
}

function sweptSats({ outputs }: Draft): bigint {
  return outputs.at(-1)?.valueSats ?? 0n;
}

export function totalSats(items: readonly { readonly valueSats: bigint }[]): bigint {
  return sumSats(items.map(({ valueSats }) => valueSats));
}
