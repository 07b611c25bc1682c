/** Collects the sources' lists of an address's coins, until two operators agree on it. */
import { outpointKey } from '../../bitcoin/outpoint';
import type { ListedCoin, Listing, Watched } from '../source';
import {
  consult,
  GRACE_MS,
  isFromOwnNode,
  largestAgreement,
  LINGER_MS,
  nobodyAnswered,
  operatorsOf,
  type Answer,
} from './gather';
import type { Member, Question } from './member';
import { scoped } from './waiting';

export interface CoinList {
  /** By `txid:vout`, so a repeated coin is there once. */
  readonly coins: ReadonlyMap<string, ListedCoin>;
  readonly complete: boolean;
}

/** A large vault takes hundreds of pages. */
export const LISTING_TIMEOUT_MS = 5 * 60_000;
/** A node walks every unspent coin in existence. */
export const SCAN_TIMEOUT_MS = 60 * 60_000;
/** A list that was cut short is a reason to wait for a source that pages through all of it. */
const CUT_LIST_GRACE_MS = 30_000;
const GRACE_PER_COIN_MS = 5;

function sameList(a: CoinList, b: CoinList): boolean {
  if (a.coins.size !== b.coins.size) return false;
  for (const [outpoint, coin] of a.coins) {
    const other = b.coins.get(outpoint);
    if (other?.valueSats !== coin.valueSats || other.height !== coin.height) return false;
  }
  return true;
}

/** Serves one question about any number of addresses. */
export class Lister {
  /** Nodes that have shown a sign of life, so that their silence is a scan and not a hang. */
  private readonly scanning = new Set<Member>();
  private readonly scans = new Map<Member, Promise<Map<Watched, Listing>>>();
  private hasLingered = false;

  constructor(
    private readonly members: readonly Member[],
    private readonly addresses: readonly Watched[],
    private readonly signal: AbortSignal,
  ) {}

  async list(watched: Watched, onAnswer: (answer: Answer<CoinList>) => void): Promise<Answer<CoinList>[]> {
    let isLingering = false;
    const answers = await consult<CoinList>(
      this.members,
      {
        ask: (member, own) => this.ask(member, watched, own),
        patienceMs: (soFar, pending) => {
          const patienceMs = this.patienceMs(soFar, pending);
          isLingering = patienceMs === LINGER_MS;
          return patienceMs;
        },
        isPaged: true,
        onAnswer,
        onSilence: () => {
          this.hasLingered ||= isLingering;
        },
      },
      this.signal,
    );
    if (answers.length === 0) throw nobodyAnswered(this.members);
    return answers;
  }

  private async ask(member: Member, watched: Watched, signal: AbortSignal): Promise<CoinList> {
    const { coins, complete } = member.source.isOwnNode
      ? await this.scanned(member, watched)
      : await member.ask(
          (source, own) => Promise.race([source.coins(watched, own), member.stalled(own)]),
          signal,
          LISTING_TIMEOUT_MS,
        );
    return { coins: new Map(coins.map((coin) => [outpointKey(coin), coin])), complete };
  }

  /** A node looks for all the addresses that it is given together in one scan. */
  private async scanned(node: Member, watched: Watched): Promise<Listing> {
    const scan = this.scans.get(node) ?? this.scan(node);
    this.scans.set(node, scan);
    return (await scan).get(watched) ?? { coins: [], complete: false };
  }

  private async scan(node: Member): Promise<Map<Watched, Listing>> {
    await node.ask((source, own) => source.tip(own), this.signal);
    this.scanning.add(node);
    // Each gets a signal of its own, since Node warns when one has over ten listeners.
    const listAll: Question<(readonly [Watched, Listing])[]> = (source, signal) =>
      Promise.all(
        this.addresses.map((watched) =>
          scoped({ parents: [signal] }, async (own) => [watched, await source.coins(watched, own)] as const),
        ),
      );
    return new Map(await node.ask(listAll, this.signal, SCAN_TIMEOUT_MS));
  }

  private patienceMs(answers: readonly Answer<CoinList>[], pending: readonly Member[]): number {
    const whole = answers.filter(({ value }) => value.complete);
    const longest = answers.reduce((most, { value }) => Math.max(most, value.coins.size), 0);
    if (operatorsOf(whole).length >= 3) return 0;
    if (largestAgreement(whole, sameList) >= 2) {
      // A source that lags, or that is over its limits, also says "nothing". One more may know better.
      const isDoubtful = longest === 0 && !answers.some(isFromOwnNode) && !this.hasLingered;
      return isDoubtful ? LINGER_MS : 0;
    }
    if (pending.some((member) => this.scanning.has(member))) return Infinity;
    if (whole.length === 0) return CUT_LIST_GRACE_MS;
    return Math.min(GRACE_MS + longest * GRACE_PER_COIN_MS, CUT_LIST_GRACE_MS);
  }
}
