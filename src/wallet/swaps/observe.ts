/** Asks Nestegg's own sources about a swap. The provider has no say in any of it. */
import { hex } from '@scure/base';
import type { Transaction } from 'bitcoinjs-lib';
import { addressOfScript, parseAddress } from '../../bitcoin/addresses';
import { outpointKey, outpointsOf } from '../../bitcoin/outpoint';
import { totalSats } from '../../bitcoin/spend/drafts';
import { isOwnSpend, preimageIn, takesPathOf } from '../../bitcoin/swap/spend';
import type { VaultAddress } from '../../bitcoin/vault/spend-path';
import { HOUR } from '../../common/locks';
import type { Task } from '../../common/task';
import type { Coin, Explorer, TipReport } from '../../explorer/explorer';
import { findPendingSpends } from '../../explorer/history/pending-spends';
import { findSpenders } from '../../explorer/history/spenders';
import {
  fetchTransaction,
  findTransaction,
  listHistory,
  outputsTo,
  type AgreedStatus,
} from '../../explorer/history/transactions';
import { mapLimited } from '../../explorer/pool/waiting';
import type { Watched } from '../../explorer/source';
import { unlessUnavailable } from '../payments/questions';
import type { LockupCoin, SeenSpend, Sight } from './decide';
import { SECONDS_PER_BLOCK } from './limits';
import {
  destinationOf,
  factsOf,
  type NotedCoin,
  type SwapFact,
  type SwapOut,
  type SwapRecord,
} from './model';

/** Anyone can pay a lockup's address, so one look takes only the largest coins, and so many transactions. */
const MAX_COINS = 20;
const MAX_TRANSACTIONS = 60;
const AT_ONCE = 4;
/** The chain's time trails the clock by about an hour. */
const USUAL_LAG_SECONDS = 3 * HOUR;

const noted = ({ txid, vout, valueSats }: NotedCoin): NotedCoin => ({ txid, vout, valueSats });
const largestFirst = (a: NotedCoin, b: NotedCoin): number => Number(b.valueSats - a.valueSats);
const believedHeight = (status: AgreedStatus): number | null =>
  status.known && !status.isUnchecked ? status.height : null;
const isDenied = (status?: AgreedStatus): boolean =>
  status?.known === false && !status.mayBeHidden && !status.isUnchecked;

class Observer {
  readonly facts: SwapFact[] = [];
  /** Whoever has set up only one source has chosen to take its word. */
  readonly hasOneOperator: boolean;
  isPartial = false;
  private readonly destination: Watched;

  constructor(
    private readonly record: SwapRecord,
    private readonly lockup: VaultAddress,
    private readonly explorer: Explorer,
    private readonly tip: TipReport,
    private readonly task: Task,
  ) {
    this.hasOneOperator = new Set(explorer.health().map(({ operator }) => operator)).size === 1;
    this.destination = parseAddress(destinationOf(record), record.network);
  }

  async run(): Promise<Pick<Sight, 'coins' | 'funding'>> {
    const { record, lockup, explorer, task } = this;
    const history = await unlessUnavailable(listHistory(explorer, lockup, task));
    const { coins: listed } = await explorer.coins([lockup], task);
    const unspent = await mapLimited(listed.toSorted(largestFirst).slice(0, MAX_COINS), AT_ONCE, (coin) =>
      this.judge(coin),
    );
    const others = (history ?? []).filter(({ txid }) => !listed.some((coin) => coin.txid === txid));
    const past = await this.fetchAll(others.map(({ txid }) => txid));
    const remembered = record.facts.flatMap((fact) => ('coin' in fact ? fact.coin : []));
    const leaving = history ? [] : await this.leavingCoins();
    const coins = [
      ...unspent,
      ...(await this.trace([...this.paidBy(past), ...remembered, ...leaving], listed)),
    ];

    const isExplained = coins.some(({ valueSats }) => valueSats >= record.lockupSats);
    const following = !isExplained && record.direction === 'out' ? this.followFunding(record) : undefined;
    // Trouble with the vault's address must not hold up the refund of a coin that is there.
    const rest = await (following && coins.length > 0 ? unlessUnavailable(following) : following);
    const known = [...listed, ...coins];
    coins.push(...(await this.trace(rest?.paid ?? [], known)));
    if (coins.length === 0 && !history && record.direction === 'in')
      coins.push(...(await this.findOwnClaims()));
    return { coins: coins.sort(largestFirst), funding: rest?.funding };
  }

  private async status(txid: string, watched: Watched = this.lockup): Promise<AgreedStatus | undefined> {
    const status = await unlessUnavailable(findTransaction(this.explorer, txid, watched, this.task));
    if (!status) this.isPartial = true;
    return status;
  }

  private async fetchAll(txids: readonly string[]): Promise<Transaction[]> {
    const found = await mapLimited([...new Set(txids)].slice(0, MAX_TRANSACTIONS), AT_ONCE, (txid) =>
      unlessUnavailable(fetchTransaction(this.explorer, txid, this.task)),
    );
    const transactions = found.filter((each) => each !== undefined);
    for (const transaction of transactions) this.notePreimage(transaction);
    return transactions;
  }

  /** A node has no history, but it can name the coins that its mempool is spending. */
  private async leavingCoins(): Promise<NotedCoin[]> {
    const spends = await unlessUnavailable(findPendingSpends(this.explorer, [this.lockup], this.task));
    return (spends ?? []).flatMap(({ coins }) => coins);
  }

  private paidBy(transactions: readonly Transaction[]): NotedCoin[] {
    return transactions.flatMap((each) => outputsTo([this.lockup], each));
  }

  private notePreimage(transaction: Transaction): void {
    const preimage = preimageIn(transaction, hex.decode(this.record.paymentHash));
    if (preimage) this.facts.push({ type: 'preimage', preimage: hex.encode(preimage) });
  }

  private async judge(coin: Coin): Promise<LockupCoin> {
    const isConfirmed = coin.height !== null;
    let isDoubtful = coin.seenByOneSource && !this.hasOneOperator;
    if (isConfirmed && !isDoubtful && this.record.direction === 'in') {
      const [status, [funding]] = await Promise.all([this.status(coin.txid), this.fetchAll([coin.txid])]);
      isDoubtful = !status || believedHeight(status) === null || funding?.isCoinbase() === true;
    }
    if (isConfirmed && !isDoubtful) this.facts.push({ type: 'funded', coin: noted(coin) });
    return { ...noted(coin), isConfirmed, isDoubtful, fate: 'unspent' };
  }

  /** What became of the coins that the lockup once had, or that only a node's mempool has. */
  private async trace(coins: readonly NotedCoin[], known: readonly NotedCoin[]): Promise<LockupCoin[]> {
    const missing = new Map(coins.map((coin) => [outpointKey(coin), noted(coin)]));
    for (const coin of known) missing.delete(outpointKey(coin));
    const largest = [...missing.values()].sort(largestFirst).slice(0, MAX_COINS);
    const traced = await mapLimited(largest, AT_ONCE, async (coin): Promise<LockupCoin[]> => {
      const spend = (await this.storedSpendOf(coin)) ?? (await this.otherSpendOf(coin));
      if (spend) return [{ ...coin, isConfirmed: true, isDoubtful: false, fate: spend }];
      const status = await this.status(coin.txid);
      if (isDenied(status)) return [];
      const isWaiting = status?.known === true && status.height === null;
      return [{ ...coin, isConfirmed: !isWaiting, isDoubtful: true, fate: isWaiting ? 'unspent' : 'gone' }];
    });
    return traced.flat();
  }

  private ownSpend(txid: string, feeSats: bigint, status: AgreedStatus): SeenSpend {
    const height = believedHeight(status);
    if (height !== null) this.facts.push({ type: 'confirmed', txid, height });
    return { txid, isOurs: true, height, feeSats };
  }

  private async storedSpendOf(coin: NotedCoin): Promise<SeenSpend | undefined> {
    const signed = factsOf(this.record, 'signed').filter(
      (each) => outpointKey(each.coin) === outpointKey(coin),
    );
    let remembered: SeenSpend | undefined;
    for (const { txid, feeSats } of signed.toReversed()) {
      const status = await this.status(txid);
      if (status?.known) return this.ownSpend(txid, feeSats, status);
      // A node with no index loses sight of a confirmed transaction once its output is spent.
      const block = factsOf(this.record, 'confirmed').findLast((each) => each.txid === txid);
      if (block && !isDenied(status)) remembered ??= { txid, isOurs: true, height: block.height, feeSats };
    }
    return remembered;
  }

  private async otherSpendOf(coin: NotedCoin): Promise<SeenSpend | undefined> {
    const { record, lockup, explorer, task } = this;
    const search = { ...task, leads: [this.destination] };
    const spenders = await unlessUnavailable(findSpenders(explorer, [{ ...coin, from: lockup }], search));
    for (const spender of spenders ?? []) {
      this.notePreimage(spender);
      const txid = spender.getId();
      const status = await this.status(txid);
      if (!status?.known) continue;
      // Of a spend that takes other coins too, the fee is not known.
      const paidSats = totalSats(spender.outs.map(({ value }) => ({ valueSats: value })));
      const feeSats = spender.ins.length === 1 && paidSats < coin.valueSats ? coin.valueSats - paidSats : 0n;
      const destination = spender.outs[0] && addressOfScript(spender.outs[0].script, record.network);
      if (!destination || !isOwnSpend(lockup, spender, coin.valueSats))
        return { txid, isOurs: false, height: believedHeight(status), feeSats };
      const { height } = this.tip;
      this.facts.push({ type: 'signed', txid, hex: spender.toHex(), coin, destination, feeSats, height });
      return this.ownSpend(txid, feeSats, status);
    }
    return undefined;
  }

  /** The lockup's transaction, or a speed-up of it, is whatever spent the vault's coin. */
  private async followFunding(record: SwapOut): Promise<{ funding: Sight['funding']; paid: NotedCoin[] }> {
    const { explorer, task } = this;
    const from = parseAddress(record.funding.address, record.network);
    const rest = parseAddress(record.destination, record.network);
    const { coins } = await explorer.coins([from], { ...task, allowUnverifiedAmounts: true });
    if (coins.some((coin) => outpointKey(coin) === outpointKey(record.funding)))
      return { funding: 'unspent', paid: [] };
    const spenders = await findSpenders(explorer, [{ ...record.funding, from }], { ...task, leads: [rest] });
    const paid = this.paidBy(spenders);
    if (paid.length > 0) return { funding: 'unknown', paid };
    const statuses = await mapLimited(spenders, AT_ONCE, (each) => this.status(each.getId(), from));
    const isElsewhere = statuses.some((status) => status?.known && !status.isUnchecked);
    return { funding: isElsewhere ? 'elsewhere' : 'unknown', paid };
  }

  /** Where no source keeps histories and no facts were kept, a confirmed claim shows only among the vault's coins. */
  private async findOwnClaims(): Promise<LockupCoin[]> {
    const { record, explorer, task } = this;
    const report = await unlessUnavailable(explorer.coins([this.destination], task));
    const recent = (report?.coins ?? []).filter(({ height }) => (height ?? 0) > record.createdHeight);
    const transactions = await this.fetchAll(recent.map(({ txid }) => txid));
    return transactions
      .filter((each) => takesPathOf(this.lockup, each))
      .flatMap((claim) => {
        const [txid, [spent]] = [claim.getId(), outpointsOf(claim)];
        const made = recent.find((coin) => coin.txid === txid);
        if (!spent || !made) return [];
        // Anyone can copy the leaf into a witness. A claim of a larger lockup cannot be verified, but brings the money.
        if (!isOwnSpend(this.lockup, claim, record.lockupSats) && made.valueSats * 2n < record.lockupSats)
          return [];
        const fate = { txid, isOurs: true, height: made.height, feeSats: 0n };
        return { ...spent, valueSats: record.lockupSats, isConfirmed: true, isDoubtful: false, fate };
      });
  }
}

/** The same look as of `now`. A computer can sleep for hours between one line and the next. */
export function aged(sight: Sight, now: number): Sight {
  const missedBlocks = Math.max(0, Math.floor((now - sight.now) / 1000 / SECONDS_PER_BLOCK));
  return { ...sight, now, lagBlocks: sight.lagBlocks + missedBlocks };
}

/** Throws `SOURCES_UNAVAILABLE` when the tip or the lockup's coins cannot be had. */
export async function observe(
  record: SwapRecord,
  lockup: VaultAddress,
  { explorer, now }: { readonly explorer: Explorer; now(): number },
  { signal }: Task,
): Promise<{ sight: Sight; facts: SwapFact[] }> {
  const observer = new Observer(record, lockup, explorer, await explorer.tip({ signal }), { signal });
  const found = await observer.run();
  // Asked again, since a node can take minutes over the rest, and the timeout is judged by this.
  const tip = await explorer.tip({ signal });
  const lagSeconds = now() / 1000 - tip.medianTimePast - USUAL_LAG_SECONDS;
  const sight = {
    ...found,
    now: now(),
    height: tip.height,
    // Test chains stand still for hours.
    lagBlocks: record.network === 'btc' ? Math.max(0, Math.ceil(lagSeconds / SECONDS_PER_BLOCK)) : 0,
    isTipDoubtful: tip.warnings.length > 0 && !observer.hasOneOperator,
    isPartial: observer.isPartial,
  };
  return { sight, facts: observer.facts };
}
