/** Asks the sources about the transactions that are still in play, and about what became of the coins of missing ones. */
import { outpointKey } from '../../bitcoin/outpoint';
import { DAY } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import { Ledger } from './ledger';
import type { Absence, Book, KnownInput, KnownTransaction } from './model';
import { unlessUnavailable, type Questions } from './questions';
import { knownTransaction, markSeen } from './transactions';

export interface Occasion {
  readonly network: NetworkId;
  readonly tipHeight: number;
  readonly now: number;
  /** The user asked, so even long-forgotten transactions are looked up. */
  readonly thorough?: boolean;
}

/** A reorganisation is not expected to undo so many confirmations. */
export const SETTLED_DEPTH = 6;
/** By then neither the wallet nor a node sends it. Someone with its bytes still could, so it is looked up daily. */
const QUIET_AFTER_MS = 42 * DAY * 1000;
const QUIET_INTERVAL_MS = DAY * 1000;

function isInPlay(ledger: Ledger, transaction: KnownTransaction, { now, thorough }: Occasion): boolean {
  const { settled, height, lastSeen = 0, checkedAt = 0 } = transaction;
  if (settled || ledger.isRuledOut(transaction)) return false;
  if (height !== null) return true;
  const lastActive = Math.max(lastSeen, ledger.approvalOf(transaction)?.attempt.approvedAt ?? 0);
  return thorough || now - lastActive < QUIET_AFTER_MS || now - checkedAt >= QUIET_INTERVAL_MS;
}

/** One look, on its own copy of the graph. */
class Look {
  /** The transactions that the sources have answered for, as they now stand. */
  readonly answered = new Set<KnownTransaction>();
  private readonly book: Book;
  private ledger: Ledger;

  constructor(
    { payments, graph }: Readonly<Book>,
    private readonly ask: Questions,
    private readonly occasion: Occasion,
  ) {
    this.book = { payments, graph: graph.map((transaction) => ({ ...transaction })) };
    this.ledger = new Ledger(this.book, occasion.network);
  }

  async run(): Promise<void> {
    const missing = new Map<KnownTransaction, { before: KnownTransaction; mayBeHidden: boolean }>();
    for (const transaction of this.ledger.graph.all.filter((each) =>
      isInPlay(this.ledger, each, this.occasion),
    )) {
      const found = await unlessUnavailable(this.ask.whereIs(transaction));
      if (found?.known) this.noteSeen(transaction, found);
      else if (found)
        missing.set(transaction, { before: { ...transaction }, mayBeHidden: found.mayBeHidden });
    }
    for (const transaction of missing.keys())
      Object.assign(transaction, { height: null, absence: 'dropped' });
    this.recount();

    // Parents first, since a child's coins can only be there once its parent is.
    const depthOf = (each: KnownTransaction): number => this.ledger.lineOf(each).length;
    for (const [transaction, { before, mayBeHidden }] of [...missing].sort(
      ([a], [b]) => depthOf(a) - depthOf(b),
    )) {
      if (this.answered.has(transaction)) continue;
      const absence = await unlessUnavailable(this.explain(transaction, mayBeHidden));
      if (this.answered.has(transaction)) continue;
      // A node with no index loses sight of a confirmed transaction once its outputs are spent.
      const isHidden = absence === 'coins-gone' && mayBeHidden && before.height !== null;
      if (isHidden || !absence)
        Object.assign(transaction, { height: before.height, absence: before.absence });
      else transaction.absence = absence;
      if (isHidden) this.noteSeen(transaction, before);
      else if (absence) this.answered.add(transaction);
      if (absence !== 'dropped') this.recount();
    }
  }

  private recount(): void {
    this.ledger = new Ledger(this.book, this.occasion.network);
  }

  private noteSeen(
    transaction: KnownTransaction,
    { height, isUnchecked }: { readonly height: number | null; readonly isUnchecked?: boolean },
  ): void {
    const { tipHeight, now } = this.occasion;
    markSeen(transaction, height, now);
    transaction.settled = height !== null && !isUnchecked && tipHeight - height + 1 >= SETTLED_DEPTH;
    this.answered.add(transaction);
  }

  private async explain(transaction: KnownTransaction, mayBeHidden: boolean): Promise<Absence> {
    const { graph, canonical } = this.ledger;
    if (this.ledger.winnersOver(transaction).length > 0) return 'dropped';
    if (canonical.has(transaction)) {
      // It is out, since a transaction that spends from it is. It is no higher than a block that holds that one.
      const heir = graph
        .withDescendants([transaction])
        .find((each) => canonical.has(each) && each.height !== null);
      if (heir) this.noteSeen(transaction, { height: heir.height, isUnchecked: !heir.settled });
      return 'coins-gone';
    }
    const isExpected = ({ txid, coin }: KnownInput): boolean => {
      const parent = graph.get(txid);
      return coin !== undefined && (!parent || canonical.has(parent));
    };
    const unspent = await this.ask.unspentAround(transaction);
    const gone = transaction.inputs.filter(
      (input) => isExpected(input) && !unspent.coins.has(outpointKey(input)),
    );
    if (gone.length === 0) return 'dropped';

    const unexplained = await this.traceCoins(transaction, gone);
    if (unexplained.length === 0 || this.ledger.winnersOver(transaction).length > 0) return 'dropped';
    if (mayBeHidden) return 'coins-gone';
    if (!unspent.isComplete) return 'dropped';
    for (const input of new Map(unexplained.map((each) => [each.txid, each])).values()) {
      const deposit = await this.ask.whereIs({ txid: input.txid, inputs: [input] });
      if (!deposit.known && !deposit.mayBeHidden && !deposit.isUnchecked) return 'deposit-gone';
    }
    return 'coins-gone';
  }

  /** Takes in the spends of these coins that the sources agree on. Returns the coins that nothing known has spent. */
  private async traceCoins(
    transaction: KnownTransaction,
    coins: readonly KnownInput[],
  ): Promise<KnownInput[]> {
    const ownCoins = this.ledger.graph.all.flatMap(({ inputs }) => inputs.filter(({ coin }) => coin));
    const explained = new Set<string>();
    for (const raw of await this.ask.spendersOf(coins, transaction)) {
      const stored = this.ledger.graph.get(raw.getId());
      const spender = stored ?? knownTransaction(raw, this.occasion.network, ownCoins);
      const found = await this.ask.whereIs(spender);
      // One source could make a transaction up. One that the wallet has is merely not everywhere yet.
      if ((!found.known || found.isUnchecked) && !stored) continue;
      if (found.known) this.noteSeen(spender, found);
      if (!stored) this.book.graph.push(spender);
      for (const input of spender.inputs) explained.add(outpointKey(input));
      this.recount();
    }
    return coins.filter((coin) => !explained.has(outpointKey(coin)));
  }
}

/** The transactions that the sources answered for, new ones among them. The book is not changed. */
export async function look(
  book: Readonly<Book>,
  ask: Questions,
  occasion: Occasion,
): Promise<KnownTransaction[]> {
  const one = new Look(book, ask, occasion);
  await one.run();
  return [...one.answered];
}

/** `asked` is the book that the look began from. An absence gives way to a sending that was noted meanwhile. */
export function takeIn(
  book: Book,
  asked: Readonly<Book>,
  answers: readonly KnownTransaction[],
  { network, now }: Occasion,
): void {
  const [current, earlier] = [book, asked].map((each) => new Ledger(each, network).graph);
  for (const answer of answers) {
    const { txid, height, lastSeen, absence, settled } = answer;
    const stored = current?.get(txid);
    if (!stored) book.graph.push({ ...answer, checkedAt: now });
    else if (!absence || stored.lastSeen === earlier?.get(txid)?.lastSeen)
      Object.assign(stored, { height, lastSeen, absence, settled, checkedAt: now });
  }
}
