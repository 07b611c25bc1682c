/** Making and reading the records of the graph. */
import { hex } from '@scure/base';
import type { Transaction } from 'bitcoinjs-lib';
import { outpointKey, outpointsOf } from '../../bitcoin/outpoint';
import { totalSats } from '../../bitcoin/spend/drafts';
import type { NetworkId } from '../../common/networks';
import type { Sighting } from './canonical';
import type { KnownInput, KnownTransaction, Payees } from './model';

/** As yet unseen. `ownCoins` tell which of its inputs are the wallet's. */
export function knownTransaction(
  transaction: Transaction,
  network: NetworkId,
  ownCoins: readonly KnownInput[],
): KnownTransaction {
  const own = new Map(ownCoins.map((input) => [outpointKey(input), input]));
  return {
    txid: transaction.getId(),
    network,
    hex: transaction.toHex(),
    inputs: outpointsOf(transaction).map((outpoint) => own.get(outpointKey(outpoint)) ?? outpoint),
    outputs: transaction.outs.map(({ script, value }) => ({
      outputScript: hex.encode(script),
      valueSats: value,
    })),
    vsize: transaction.virtualSize(),
    height: null,
    settled: false,
    steps: [],
  };
}

/** Undefined when it also spends coins that are not the wallet's. */
export function feeOf({ inputs, outputs }: KnownTransaction): bigint | undefined {
  const coins = inputs.flatMap(({ coin }) => coin ?? []);
  return coins.length === inputs.length ? totalSats(coins) - totalSats(outputs) : undefined;
}

export function sightingOf({ height, lastSeen, absence }: KnownTransaction): Sighting | undefined {
  return lastSeen === undefined || absence ? undefined : { isConfirmed: height !== null, at: lastSeen };
}

export function paidTo({ outputs }: Pick<KnownTransaction, 'outputs'>, script: string): bigint {
  return totalSats(outputs.filter(({ outputScript }) => outputScript === script));
}

const scriptsOf = ({ payeeScript, sharedWith = [] }: Payees): string[] => [payeeScript, ...sharedWith];

export function haveSamePayees(a: Payees, b: Payees): boolean {
  return a.payeeScript === b.payeeScript && scriptsOf(a).join() === scriptsOf(b).join();
}

export function paysEach({ outputs }: Pick<KnownTransaction, 'outputs'>, payees: Payees): boolean {
  const paid = new Set(
    outputs.flatMap(({ outputScript, valueSats }) => (valueSats > 0n ? outputScript : [])),
  );
  return scriptsOf(payees).every((script) => paid.has(script));
}

/** What a transaction pays to the payees together. */
export function amountOf({ outputs }: Pick<KnownTransaction, 'outputs'>, payees: Payees): bigint {
  const scripts = new Set(scriptsOf(payees));
  return totalSats(outputs.filter(({ outputScript }) => scripts.has(outputScript)));
}

/** In place of a vault's id, on the coin that a swap's claim or refund spends. */
export const SWAP_ID_PREFIX = 'swap:';

/** It raises its own fee, as the swap is followed. */
export function isFromSwap({ inputs }: KnownTransaction): boolean {
  return inputs.some(({ coin }) => coin?.savedId.startsWith(SWAP_ID_PREFIX));
}

export function savedIdsOf(transactions: readonly KnownTransaction[]): string[] {
  return [
    ...new Set(transactions.flatMap(({ inputs }) => inputs.flatMap(({ coin }) => coin?.savedId ?? []))),
  ];
}

/** Notes that the sources have it: in the block at `height`, or else waiting. */
export function markSeen(transaction: KnownTransaction, height: number | null, now: number): void {
  if (height === null || height !== transaction.height) transaction.lastSeen = now;
  transaction.height = height;
  transaction.absence = undefined;
}
