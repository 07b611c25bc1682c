/** One vault's balance and history, from a full look at the chain. */
import type { Transaction } from 'bitcoinjs-lib';
import { fromSequence } from '../../bitcoin/locks/delays';
import { NETWORK_PARAMS } from '../../bitcoin/networks';
import { outpointKey, outpointsOf } from '../../bitcoin/outpoint';
import { totalSats } from '../../bitcoin/spend/drafts';
import { hasCode, type Warning } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import type { Coin, CoinReport, Explorer } from '../../explorer/explorer';
import { fetchTransaction, listHistory, outputsTo } from '../../explorer/history/transactions';
import { mapLimited } from '../../explorer/pool/waiting';
import type { Tip, Watched } from '../../explorer/source';
import type { Figures, Movement } from './file/content';

/** What one sync or restore has to look with. */
export interface ChainAccess {
  readonly network: NetworkId;
  readonly explorer: Explorer;
  readonly tip: Tip;
  /** In milliseconds, taken before the first question. */
  readonly now: number;
  readonly task: Task;
}

/** A transaction of the wallet's graph that spends from a vault. */
export interface Outgoing {
  readonly txid: string;
  readonly height: number | null;
  readonly isCanonical: boolean;
  /** Only that vault's. */
  readonly inputs: readonly { readonly txid: string; readonly valueSats: bigint }[];
}

export interface Subject {
  readonly watched: readonly Watched[];
  /** Its relative locks, as BIP 68 sequences. */
  readonly delays: readonly number[];
  readonly known: readonly Movement[];
  readonly redemptions: readonly Outgoing[];
}

export interface Listing {
  readonly figures: Figures;
  /** What the figures' balance was added up from. */
  readonly report: CoinReport;
  /** The transactions whose deposits the sources bore out, and that are still there. */
  readonly fundingTxids: ReadonlySet<string>;
  /** About the sources, and not about this vault. */
  readonly warnings: readonly Warning[];
}

type Undated = Omit<Movement, 'at'>;

const TRANSACTIONS_AT_ONCE = 4;
const ABOUT_SOURCES = ['SINGLE_SOURCE', 'MEMPOOL_UNSEEN'];

export function emptyFigures({ now, tip }: ChainAccess): Figures {
  return {
    checkedAt: now,
    listedAt: now,
    listedAtHeight: tip.height,
    transactionCount: 0,
    confirmedSats: 0n,
    pendingSats: 0n,
    unlocked: false,
    history: [],
    warnings: [],
  };
}

export async function listVault(chain: ChainAccess, subject: Subject): Promise<Listing> {
  const { explorer, task } = chain;
  const report = await explorer.coins(subject.watched, { signal: task.signal, allowUnverifiedAmounts: true });
  const { coins, warnings } = report;
  const deposits = depositsOf(coins);
  // The balance stands without a history.
  const fetched = await fetchHistory(chain, subject, deposits).catch((error: unknown) => {
    if (!hasCode(error, 'SOURCES_UNAVAILABLE')) throw error;
  });
  const dates = new Map(subject.known.map(({ txid, at }) => [txid, at]));
  const history = (fetched ?? pieceHistoryTogether(subject, deposits))
    .map((movement) => ({
      ...movement,
      at: dates.get(movement.txid) ?? estimateDate(chain, movement.height),
    }))
    .sort((a, b) => (a.height ?? 1e9) - (b.height ?? 1e9) || Number(a.spentSats - b.spentSats));
  return {
    figures: {
      ...emptyFigures(chain),
      ...(await balanceOf(chain, subject, coins)),
      transactionCount: fetched?.length,
      history,
      warnings: warnings.filter(({ code }) => !ABOUT_SOURCES.includes(code)),
    },
    report,
    fundingTxids: new Set(deposits.keys()),
    warnings: warnings.filter(({ code }) => ABOUT_SOURCES.includes(code)),
  };
}

export async function balanceOf(
  chain: ChainAccess,
  subject: Pick<Subject, 'delays'>,
  coins: readonly Coin[],
): Promise<Pick<Figures, 'clocks' | 'confirmedSats' | 'pendingSats'>> {
  return {
    clocks: await clocksOf(chain, subject, coins),
    confirmedSats: totalSats(coins.filter(({ height }) => height !== null)),
    pendingSats: totalSats(coins.filter(({ height }) => height === null)),
  };
}

async function clocksOf(
  { explorer, task: { signal } }: ChainAccess,
  { delays }: Pick<Subject, 'delays'>,
  coins: readonly Coin[],
): Promise<Figures['clocks']> {
  if (delays.length === 0) return undefined;
  const goesByTime = delays.some((sequence) => fromSequence(sequence).unit === 'seconds');
  const heights = new Set(goesByTime ? coins.flatMap(({ height }) => height ?? []) : []);
  const startTimes = new Map<number | null, number>();
  await mapLimited([...heights], TRANSACTIONS_AT_ONCE, async (height) => {
    startTimes.set(height, await explorer.medianTimePastAt(height - 1, { signal }));
  });
  return coins.map(({ valueSats, height }) => ({ valueSats, height, startTime: startTimes.get(height) }));
}

function estimateDate({ network, tip, now }: ChainAccess, height: number | null): number {
  const secondsPerBlock = NETWORK_PARAMS[network].blockClock?.secondsPerBlock ?? 0;
  return now - Math.max(0, tip.height - (height ?? tip.height)) * secondsPerBlock * 1000;
}

function depositsOf(coins: readonly Coin[]): Map<string, Undated> {
  const deposits = new Map<string, Undated>();
  for (const { txid, vout, valueSats, height } of coins) {
    const deposit = deposits.get(txid) ?? { txid, height, receivedSats: 0n, spentSats: 0n, outputs: [] };
    deposit.outputs.push({ vout, valueSats });
    deposit.receivedSats += valueSats;
    deposits.set(txid, deposit);
  }
  return deposits;
}

/** Undefined when no source can tell it. Each transaction is fetched once, and remembered. */
async function fetchHistory(
  { explorer, task: { signal } }: ChainAccess,
  { watched, known: knownList }: Subject,
  deposits: ReadonlyMap<string, Undated>,
): Promise<Undated[] | undefined> {
  const known = new Map(knownList.map((movement) => [movement.txid, movement]));
  const heights = new Map<string, number | null>();
  for (const one of watched) {
    const listed = await listHistory(explorer, one, { signal });
    if (!listed) return undefined;
    for (const { txid, height, isAgreed } of listed)
      if (isAgreed || known.has(txid)) heights.set(txid, height);
  }
  for (const { txid, height } of deposits.values()) heights.set(txid, height);

  const fresh = new Map<string, Transaction | undefined>();
  const movements = await mapLimited([...heights], TRANSACTIONS_AT_ONCE, async ([txid, height]) => {
    const transaction = known.has(txid) ? undefined : await fetchTransaction(explorer, txid, { signal });
    const remembered = known.get(txid) ?? deposits.get(txid);
    if (!transaction) return remembered && { ...remembered, height };
    fresh.set(txid, transaction);
    const outputs = outputsTo(watched, transaction).map(({ vout, valueSats }) => ({ vout, valueSats }));
    return { txid, height, receivedSats: totalSats(outputs), spentSats: 0n, outputs };
  });
  // With a deposit missing, a spend of it would be remembered at the wrong amount.
  if (!movements.every((movement) => movement !== undefined)) return undefined;

  const received = new Map(
    movements.flatMap(({ txid, outputs }) =>
      outputs.map((output) => [outpointKey({ txid, ...output }), output]),
    ),
  );
  return movements.map((movement) => {
    const transaction = fresh.get(movement.txid);
    const spent =
      transaction && outpointsOf(transaction).flatMap((each) => received.get(outpointKey(each)) ?? []);
    return spent ? { ...movement, spentSats: totalSats(spent) } : movement;
  });
}

/** A node keeps no history, so it is made of what is there now, what was seen before, and what the wallet sent. */
function pieceHistoryTogether(
  { known, redemptions }: Subject,
  deposits: ReadonlyMap<string, Undated>,
): Undated[] {
  const sent = redemptions.filter(({ isCanonical }) => isCanonical);
  const redeemed = new Set(sent.flatMap(({ inputs }) => inputs.map(({ txid }) => txid)));
  const own = new Set(redemptions.map(({ txid }) => txid));
  const history = new Map<string, Undated>(deposits);
  for (const movement of known) {
    const { txid, height } = movement;
    const deposit = deposits.get(txid);
    if (deposit) history.set(txid, { ...movement, height: deposit.height });
    else if (redeemed.has(txid) || (height !== null && !own.has(txid))) history.set(txid, movement);
  }
  for (const { txid, height, inputs } of sent) {
    const { receivedSats = 0n, outputs = [] } = history.get(txid) ?? {};
    history.set(txid, { txid, height, receivedSats, spentSats: totalSats(inputs), outputs });
  }
  return [...history.values()];
}
