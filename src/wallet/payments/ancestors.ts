/** Finds the unconfirmed transactions that a waiting one spends from, and what they pay in fees. */
import type { Transaction } from 'bitcoinjs-lib';
import { addressOfScript } from '../../bitcoin/addresses';
import { outpointKey, outpointsOf, type Outpoint } from '../../bitcoin/outpoint';
import type { Draft } from '../../bitcoin/spend/drafts';
import { sumSats } from '../../common/amounts';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import { listWaiting, type PendingSpend } from '../../explorer/history/pending-spends';
import { fetchTransaction, findTransaction, listHistory } from '../../explorer/history/transactions';
import type { Watched } from '../../explorer/source';
import { unlessUnavailable } from './questions';

export interface Ancestor {
  readonly vsize: number;
  /** Undefined when the sources cannot value its inputs. */
  readonly feeSats?: bigint;
}

export interface KnownSpend extends PendingSpend {
  /** The network lacks it, and the wallet will send it. */
  readonly isUnsent?: boolean;
}

/** A coin, and the address that it is at, by which some sources look a transaction up. */
type Lead = Outpoint & { readonly from: Watched };

/** Valuing an input takes a request, and an exchange's payout may have hundreds. */
const MAX_LOOK_UPS = 100;
const UNPRICED: Ancestor = { vsize: 0 };

class Search {
  private readonly visited = new Set<string>();
  private readonly confirmed = new Set<string>();
  private lookUps = 0;

  constructor(
    private readonly known: readonly KnownSpend[],
    private readonly explorer: Explorer,
    private readonly task: Task,
  ) {}

  /** One history tells which of hundreds of deposits are confirmed. Past its limit, the list of waiting ones does. */
  async skipConfirmedAt(watched: Watched, deposits: readonly Outpoint[]): Promise<void> {
    const history = await unlessUnavailable(listHistory(this.explorer, watched, this.task));
    for (const { txid, height } of history ?? []) if (height !== null) this.confirmed.add(txid);
    if (history) return;
    const waiting = await unlessUnavailable(listWaiting(this.explorer, watched, this.task));
    if (!waiting) return;
    const unsent = this.known
      .filter(({ isUnsent }) => isUnsent)
      .map(({ transaction }) => transaction.getId());
    const unconfirmed = new Set([...waiting, ...unsent]);
    for (const { txid } of deposits) if (!unconfirmed.has(txid)) this.confirmed.add(txid);
  }

  /** Leaves out those that an earlier call gave. */
  async behind(coins: readonly Lead[], network: NetworkId): Promise<Ancestor[]> {
    const found: Ancestor[] = [];
    const queue = [...coins];
    // An array's loop also visits what is added to it.
    for (const { txid, from } of queue) {
      if (this.visited.has(txid) || this.confirmed.has(txid)) continue;
      this.visited.add(txid);
      const spend = this.known.find(({ transaction }) => transaction.getId() === txid);
      if (!spend?.isUnsent && !(await this.isWaiting(txid, from))) continue;
      const transaction = spend?.transaction ?? (await this.fetch(txid));
      if (!transaction) {
        found.push(UNPRICED);
        continue;
      }
      const spent = await this.spentBy(transaction, spend);
      const paidSats = sumSats(transaction.outs.map(({ value }) => value));
      const isValued = spent.length === transaction.ins.length;
      const feeSats = isValued ? sumSats(spent.map(({ valueSats }) => valueSats)) - paidSats : undefined;
      found.push({ vsize: transaction.virtualSize(), feeSats });
      for (const { outputScript, ...coin } of spent)
        queue.push({
          ...coin,
          from: { outputScript, address: addressOfScript(outputScript, network) ?? '' },
        });
    }
    return found;
  }

  private async isWaiting(txid: string, from: Watched): Promise<boolean> {
    const status = await findTransaction(this.explorer, txid, from, this.task);
    return status.known && status.height === null;
  }

  private async fetch(txid: string): Promise<Transaction | undefined> {
    return this.lookUps++ < MAX_LOOK_UPS
      ? unlessUnavailable(fetchTransaction(this.explorer, txid, this.task))
      : undefined;
  }

  private async spentBy(transaction: Transaction, spend?: PendingSpend): Promise<PendingSpend['coins']> {
    const coins = new Map(spend?.coins.map((coin) => [outpointKey(coin), coin]));
    for (const outpoint of outpointsOf(transaction)) {
      if (coins.has(outpointKey(outpoint))) continue;
      const output = (await this.fetch(outpoint.txid))?.outs[outpoint.vout];
      if (output)
        coins.set(outpointKey(outpoint), {
          ...outpoint,
          valueSats: output.value,
          outputScript: output.script,
        });
    }
    return [...coins.values()];
  }
}

/** A list for each draft. An ancestor that several share is in the first one's, so that it is paid for once. */
export async function unconfirmedAncestors(
  drafts: readonly Draft[],
  known: readonly KnownSpend[],
  explorer: Explorer,
  task: Task,
): Promise<Ancestor[][]> {
  const search = new Search(known, explorer, task);
  const coins = drafts.flatMap(({ inputs }) => inputs);
  const origins = new Map(coins.map(({ from }) => [from.address, from]));
  for (const [address, from] of origins) {
    const deposits = coins.filter((coin) => coin.from.address === address);
    await search.skipConfirmedAt(from, deposits);
  }
  const lists: Ancestor[][] = [];
  for (const { inputs, network } of drafts) lists.push(await search.behind(inputs, network));
  return lists;
}
