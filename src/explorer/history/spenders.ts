/** What has spent some coins, on any source's word. The caller still has to ask where each transaction stands. */
import { Transaction } from 'bitcoinjs-lib';
import { outpointKey, outpointsOf, type Outpoint } from '../../bitcoin/outpoint';
import type { Task } from '../../common/task';
import type { Explorer } from '../explorer';
import { gather, GRACE_MS, nobodyAnswered } from '../pool/gather';
import { LISTING_TIMEOUT_MS, SCAN_TIMEOUT_MS } from '../pool/listings';
import type { Question } from '../pool/member';
import { mapLimited } from '../pool/waiting';
import type { HistoryEntry, Source, Watched } from '../source';
import { fetchTransaction } from './transactions';

export interface SpendersTask extends Task {
  /** Addresses that a spender may have paid. Where there is no history, their coins lead to a confirmed one. */
  readonly leads?: readonly Watched[];
}

const AT_ONCE = 4;
/** A payee may be an exchange, with thousands of coins. */
const NEWEST_PER_LEAD = 100;

const newestFirst = (a: HistoryEntry, b: HistoryEntry): number => (b.height ?? 1e9) - (a.height ?? 1e9);

/** Nothing can spend a coin from an earlier block than the coin's own. */
function sinceFunding(history: readonly HistoryEntry[], coins: readonly Outpoint[]): string[] {
  const heights = new Map(history.map(({ txid, height }) => [txid, height ?? Infinity]));
  const earliest = coins.reduce((least, { txid }) => Math.min(least, heights.get(txid) ?? 0), Infinity);
  return history.filter(({ height }) => (height ?? Infinity) >= earliest).map(({ txid }) => txid);
}

async function withoutHistory(
  source: Source,
  from: Watched,
  leads: readonly Watched[],
  signal: AbortSignal,
): Promise<string[]> {
  // Asked together, so that a node looks for all of them in one scan.
  const [spends, waiting, ...listings] = await Promise.all([
    source.mempoolSpends?.(from, signal),
    source.waiting?.(from, signal),
    ...leads.map((lead) => source.coins(lead, signal)),
  ]);
  const paid = listings.flatMap(({ coins }) => [...coins].sort(newestFirst).slice(0, NEWEST_PER_LEAD));
  return [
    ...(spends ?? []).map(({ raw }) => Transaction.fromBuffer(raw).getId()),
    ...(waiting ?? []),
    ...paid.map(({ txid }) => txid),
  ];
}

/** Every source is asked, since a spender may be in one mempool only. */
function suspectsAt(
  explorer: Explorer,
  from: Watched,
  coins: readonly Outpoint[],
  { leads = [], ...task }: SpendersTask,
): Promise<string[]> {
  const question: Question<string[]> = async (source, signal) => {
    const history = await source.history?.(from, signal);
    return history ? sinceFunding(history, coins) : withoutHistory(source, from, leads, signal);
  };
  return explorer.withSources(async (members, signal) => {
    const able = members.filter(({ source }) => source.history ?? source.mempoolSpends);
    if (able.length === 0) return [];
    const answers = await gather(
      able,
      {
        ask: (member, own) =>
          member.ask(question, own, member.source.isOwnNode ? SCAN_TIMEOUT_MS : LISTING_TIMEOUT_MS),
        patienceMs: () => GRACE_MS,
        isPaged: true,
      },
      signal,
    );
    if (answers.length === 0) throw nobodyAnswered(members);
    return answers.flatMap(({ value }) => value);
  }, task);
}

/** Confirmed or waiting, and checked against their txids only. Empty does not mean that the coins are unspent. */
export async function findSpenders(
  explorer: Explorer,
  coins: readonly (Outpoint & { readonly from: Watched })[],
  task: SpendersTask = {},
): Promise<Transaction[]> {
  const addresses = new Map(coins.map(({ from }) => [from.address, from]));
  const suspects = await mapLimited([...addresses.values()], AT_ONCE, (watched) =>
    suspectsAt(
      explorer,
      watched,
      coins.filter(({ from }) => from.address === watched.address),
      task,
    ),
  );
  const wanted = new Set(coins.map(outpointKey));
  const spenders = await mapLimited([...new Set(suspects.flat())], AT_ONCE, async (txid) => {
    const transaction = await fetchTransaction(explorer, txid, { signal: task.signal });
    return transaction && outpointsOf(transaction).some((each) => wanted.has(outpointKey(each)))
      ? transaction
      : [];
  });
  return spenders.flat();
}
