/** What has happened at an address since the watching began, worked out from one look after another. */
import { sumSats } from '../../common/amounts';
import type { Deposit } from '../../common/deposits';

export interface Arrivals {
  /** Confirmed at the first look. They are no news, and must not pass for the payment that is awaited. */
  readonly oldTxids: ReadonlySet<string>;
  readonly old: readonly Deposit[];
  readonly fresh: readonly Deposit[];
  /** They were on their way, and went without confirming or being replaced. */
  readonly gone: readonly Deposit[];
}

export const totalOf = (deposits: readonly Deposit[]): bigint => sumSats(deposits.map(({ sats }) => sats));

/** A sender who raises the fee makes a new transaction, and may take the rise out of the amount. */
function mayReplace(next: Deposit, earlier: Deposit): boolean {
  return next.sats <= earlier.sats && next.sats * 10n >= earlier.sats * 9n;
}

export function afterLook(before: Arrivals | undefined, deposits: readonly Deposit[]): Arrivals {
  const oldTxids =
    before?.oldTxids ?? new Set(deposits.filter(({ isConfirmed }) => isConfirmed).map(({ txid }) => txid));
  const fresh = deposits.filter(({ txid }) => !oldTxids.has(txid));
  const earlier = [...(before?.gone ?? []), ...(before?.fresh ?? [])];
  const [seen, listed] = [earlier, fresh].map((some) => new Set(some.map(({ txid }) => txid)));
  const newcomers = new Set(fresh.filter(({ txid }) => !seen?.has(txid)));

  const gone: Deposit[] = [];
  // A confirmed deposit that has left the list was spent.
  for (const deposit of earlier.filter(({ txid, isConfirmed }) => !isConfirmed && !listed?.has(txid))) {
    const replacement = [...newcomers].find((each) => mayReplace(each, deposit));
    if (replacement) newcomers.delete(replacement);
    else gone.push(deposit);
  }
  return { oldTxids, old: deposits.filter(({ txid }) => oldTxids.has(txid)), fresh, gone };
}
