/**
 * The balance is the unspent outputs of one history. The lists and the wallet's transactions each tell of one, and a
 * transaction signed elsewhere may set the two at odds. So they are only mixed in a graph that has the ancestry of both.
 */
import { hasCode } from '../../common/errors';
import type { Coin } from '../../explorer/explorer';
import { mapLimited } from '../../explorer/pool/waiting';
import { canonicalCoins, historyOf } from './balance';
import { Graph } from './graph';
import type { KnownTransaction } from './model';
import { sightingOf } from './transactions';

export interface Ancestry {
  /** Undefined when no source has it, as with a node and an old transaction. May throw `SOURCES_UNAVAILABLE`. */
  find(txid: string): Promise<KnownTransaction | undefined>;
  /** It is too deep in the chain to have a rival. */
  isSettled(txid: string): boolean;
  isOwn(outputScript: string): boolean;
}

/** Each may be a request. */
export const MAX_ANCESTORS = 100;
const AT_ONCE = 4;

/** The walk ends at a transaction that is settled, or pays no vault. Undefined when it is too long. */
async function withAncestry(
  listed: readonly Coin[],
  recent: readonly KnownTransaction[],
  { find, isSettled, isOwn }: Ancestry,
): Promise<KnownTransaction[] | undefined> {
  const all = new Map(recent.map((each) => [each.txid, each]));
  const visited = new Set<string>();
  let findsLeft = MAX_ANCESTORS;
  let next = [...listed, ...recent.filter(sightingOf)]
    .map(({ txid }) => txid)
    .filter((txid) => !isSettled(txid));
  while (next.length > 0) {
    const txids = [...new Set(next)].filter((txid) => !visited.has(txid));
    txids.forEach((txid) => visited.add(txid));
    const missing = txids.filter((txid) => !all.has(txid));
    findsLeft -= missing.length;
    if (findsLeft < 0) return undefined;
    const found = await mapLimited(missing, AT_ONCE, find);
    for (const each of found) if (each) all.set(each.txid, each);
    const isOpen = ({ txid, inputs, outputs }: KnownTransaction): boolean =>
      !isSettled(txid) &&
      (inputs.some(({ coin }) => coin) || outputs.some(({ outputScript }) => isOwn(outputScript)));
    next = txids
      .flatMap((txid) => all.get(txid) ?? [])
      .filter(isOpen)
      .flatMap(({ inputs }) => inputs.map(({ txid }) => txid));
  }
  return [...all.values()];
}

/** `listed` are coins that the pool has reconciled, and `recent` the wallet's unsettled transactions. */
export async function coinsOfOneHistory(
  listed: readonly Coin[],
  recent: readonly KnownTransaction[],
  ancestry: Ancestry,
): Promise<Coin[]> {
  // As a rule the wallet has nothing to change, and no source need be asked.
  const [before, after] = [new Set(listed), canonicalCoins(listed, recent)];
  if (after.length === before.size && after.every((coin) => before.has(coin))) return after;

  const whole = await withAncestry(listed, recent, ancestry).catch((error: unknown) => {
    if (!hasCode(error, 'SOURCES_UNAVAILABLE')) throw error;
  });
  // Without the ancestry, the lists' own history is the only one known to hold together.
  return canonicalCoins(listed, whole ?? historyOf(listed, new Graph(recent)));
}
