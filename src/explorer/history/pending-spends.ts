/** The transactions in the mempool that spend from some addresses. Their signatures are not checked here. */
import { Transaction } from 'bitcoinjs-lib';
import { outpointKey, outpointsOf } from '../../bitcoin/outpoint';
import type { FundedOutput } from '../../bitcoin/spend/inputs';
import type { Task } from '../../common/task';
import type { Explorer } from '../explorer';
import { SCAN_TIMEOUT_MS } from '../pool/listings';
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

async function throughNode(explorer: Explorer, watched: Watched, task?: Task): Promise<PendingSpend[]> {
  const ask = (member: Member, signal: AbortSignal): Promise<MempoolSpend[]> =>
    member.ask(
      async (source, own) => (await source.mempoolSpends?.(watched, own)) ?? [],
      signal,
      SCAN_TIMEOUT_MS,
    );
  const [answer] = await explorer.withSources(async (members, signal) => {
    const nodes = members.filter(({ source }) => source.mempoolSpends);
    if (nodes.length === 0) throw problems.noHistory();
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

async function spendsFrom(explorer: Explorer, watched: Watched, task?: Task): Promise<PendingSpend[]> {
  const history = await listHistory(explorer, watched, task);
  if (!history) return throughNode(explorer, watched, task);
  const fetchAll = async (txids: readonly string[]): Promise<Transaction[]> =>
    (await mapLimited(txids, AT_ONCE, (txid) => fetchTransaction(explorer, txid, task))).flatMap(
      (each) => each ?? [],
    );

  const waiting = await fetchAll(history.filter(({ height }) => height === null).map(({ txid }) => txid));
  const parents = new Set(waiting.flatMap(outpointsOf).map(({ txid }) => txid));
  const funding = await fetchAll(history.map(({ txid }) => txid).filter((txid) => parents.has(txid)));
  const coins = new Map(
    funding.flatMap((each) => outputsTo([watched], each)).map((coin) => [outpointKey(coin), coin]),
  );
  return waiting.map((transaction) => ({
    transaction,
    coins: outpointsOf(transaction).flatMap((outpoint) => coins.get(outpointKey(outpoint)) ?? []),
  }));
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
