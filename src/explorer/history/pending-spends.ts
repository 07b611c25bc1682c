/** The transactions in the mempool that spend from some addresses. Their signatures are not checked here. */
import { Transaction } from 'bitcoinjs-lib';
import { outpointsOf } from '../../bitcoin/outpoint';
import type { FundedOutput } from '../../bitcoin/spend/inputs';
import type { Task } from '../../common/task';
import type { Explorer } from '../explorer';
import { LISTING_TIMEOUT_MS, SCAN_TIMEOUT_MS } from '../pool/listings';
import type { Member } from '../pool/member';
import { mapLimited } from '../pool/waiting';
import type { MempoolSpend, Watched } from '../source';
import { problems } from './problems';
import { askTwo } from './second-opinion';
import { fetchTransaction, listHistory, outputsTo } from './transactions';

export interface PendingSpend {
  readonly transaction: Transaction;
  /** Those of its inputs that are the addresses', valued by their funding transactions or the user's node. */
  readonly coins: readonly FundedOutput[];
}

const AT_ONCE = 4;
const MAX_MISSING_PARENTS = 8;

async function throughNode(explorer: Explorer, watched: Watched, task?: Task): Promise<PendingSpend[]> {
  const ask = (member: Member, signal: AbortSignal): Promise<MempoolSpend[]> =>
    member.ask(
      async (source, own) => (await source.mempoolSpends?.(watched, own)) ?? [],
      signal,
      SCAN_TIMEOUT_MS,
    );
  const [answer] = await explorer.withSources(async (members, signal) => {
    const nodes = members.filter(({ source }) => source.mempoolSpends);
    if (nodes.length === 0)
      throw members.some(({ source }) => source.history) ? problems.historyTooLong() : problems.noHistory();
    return askTwo(nodes, ask, signal);
  }, task);
  return (answer?.value ?? []).map(({ raw, coins }) => ({
    transaction: Transaction.fromBuffer(raw),
    coins: coins.map(({ txid, vout, valueSats }) => ({
      txid,
      vout,
      valueSats,
      outputScript: watched.outputScript,
    })),
  }));
}

/** For a history too long to list. `null` when no source can tell this either. */
export function listWaiting(explorer: Explorer, watched: Watched, task?: Task): Promise<string[] | null> {
  const ask = (member: Member, signal: AbortSignal): Promise<string[] | null> =>
    member.ask(
      async (source, own) => (await source.waiting?.(watched, own)) ?? null,
      signal,
      LISTING_TIMEOUT_MS,
    );
  return explorer.withSources(async (members, signal) => {
    const keepers = members.filter(({ source }) => source.waiting);
    const answers = keepers.length > 0 ? await askTwo(keepers, ask, signal) : [];
    return answers.length > 0 ? [...new Set(answers.flatMap(({ value }) => value))] : null;
  }, task);
}

async function spendsFrom(explorer: Explorer, watched: Watched, task?: Task): Promise<PendingSpend[]> {
  const history = await listHistory(explorer, watched, task);
  const txids =
    history?.filter(({ height }) => height === null).map(({ txid }) => txid) ??
    (await listWaiting(explorer, watched, task));
  if (!txids) return throughNode(explorer, watched, task);
  const inHistory = history && new Set(history.map(({ txid }) => txid));

  const received = new Map<string, Promise<FundedOutput[] | undefined>>();
  const receivedIn = (txid: string): Promise<FundedOutput[] | undefined> => {
    const outputs =
      received.get(txid) ??
      fetchTransaction(explorer, txid, task).then((funding) => funding && outputsTo([watched], funding));
    received.set(txid, outputs);
    return outputs;
  };
  const spendOf = async (transaction: Transaction): Promise<PendingSpend> => {
    const inputs = outpointsOf(transaction).filter(({ txid }) => inHistory?.has(txid) ?? true);
    // A made-up transaction could name thousands of parents that nobody has.
    let missing = 0;
    const coins = await mapLimited(inputs, AT_ONCE, async ({ txid, vout }) => {
      const outputs = missing < MAX_MISSING_PARENTS ? await receivedIn(txid) : undefined;
      if (!outputs) missing++;
      return outputs?.find((output) => output.vout === vout) ?? [];
    });
    return { transaction, coins: coins.flat() };
  };

  const waiting = await mapLimited(txids, AT_ONCE, (txid) => fetchTransaction(explorer, txid, task));
  const spends: PendingSpend[] = [];
  for (const transaction of waiting) if (transaction) spends.push(await spendOf(transaction));
  return spends;
}

export async function findPendingSpends(
  explorer: Explorer,
  watched: readonly Watched[],
  task?: Task,
): Promise<PendingSpend[]> {
  const found = await mapLimited(watched, AT_ONCE, (one) => spendsFrom(explorer, one, task));
  const byTxid = new Map<string, PendingSpend>();
  for (const { transaction, coins } of found.flat()) {
    const txid = transaction.getId();
    if (coins.length > 0)
      byTxid.set(txid, { transaction, coins: coins.concat(byTxid.get(txid)?.coins ?? []) });
  }
  return [...byTxid.values()];
}
