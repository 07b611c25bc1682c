/** Puts a coin that only one operator lists to the others. */
import type { ListedCoin, Source, Watched } from '../source';
import { gather, GRACE_MS, isFromOwnNode, LINGER_MS, operatorsOf, type Answer } from './gather';
import type { Member } from './member';

/**
 * - `unspent`, `spent`: it knows the transaction, and says so of the output.
 * - `omitted`: it knows the transaction and cannot look the output up, but its whole list lacks it.
 * - `known`: it knows the transaction, and no more.
 * - `unknown`: it has never seen the transaction.
 */
type Finding = 'unspent' | 'spent' | 'omitted' | 'known' | 'unknown';

export interface Testimony {
  readonly finding: Finding;
  readonly height: number | null;
}

export interface Verdict {
  /** `possible`: it counts, as seen by one source only. */
  readonly outcome: 'vouched' | 'possible' | 'spent' | 'denied';
  readonly testimonies: readonly Answer<Testimony>[];
}

export interface Dispute {
  readonly coin: ListedCoin;
  readonly watched: Watched;
  readonly listedBy: string;
  /** The members that gave a whole list, without this coin. */
  readonly omittedBy: ReadonlySet<Member>;
}

/** Testimony takes several requests, so a source that has just given a list gets longer than for one. */
const LIVE_SOURCE_GRACE_MS = 3 * GRACE_MS;

async function testify(
  source: Source,
  { coin, watched }: Dispute,
  hasOmitted: boolean,
  signal: AbortSignal,
): Promise<Testimony> {
  const askIfSpent = async (): Promise<boolean | null> =>
    (await source.isSpent?.(coin.txid, coin.vout, signal)) ?? null;
  // A node knows its unspent outputs at once, but may need a whole scan to deny a transaction.
  if (source.isOwnNode && (await askIfSpent()) === null) return { finding: 'unknown', height: null };
  const status = await source.transactionStatus(coin.txid, watched, signal);
  // Esplora calls the outputs of an unknown transaction unspent, so that question comes second.
  if (!status.known) return { finding: 'unknown', height: null };
  const isSpent = await askIfSpent();
  if (isSpent !== null) return { finding: isSpent ? 'spent' : 'unspent', height: status.height };
  return { finding: hasOmitted ? 'omitted' : 'known', height: status.height };
}

function countSaying(testimonies: readonly Answer<Testimony>[], ...findings: Finding[]): number {
  return operatorsOf(testimonies.filter(({ value }) => findings.includes(value.finding))).length;
}

function patienceMs(testimonies: readonly Answer<Testimony>[], graceMs: number): number {
  if (countSaying(testimonies, 'unspent') > 0 || countSaying(testimonies, 'spent', 'omitted') >= 2) return 0;
  // Two may both be behind.
  return operatorsOf(testimonies).length >= 2 ? LINGER_MS : graceMs;
}

function outcomeOf(testimonies: readonly Answer<Testimony>[]): Verdict['outcome'] {
  const count = (...findings: Finding[]): number => countSaying(testimonies, ...findings);
  const ownNodeSays = testimonies.find(isFromOwnNode)?.value.finding;
  if (ownNodeSays === 'unspent') return 'vouched';
  if (ownNodeSays === 'spent') return 'spent';
  if (count('unspent') > 0) return count('spent') > 0 ? 'possible' : 'vouched';
  // A node with no index forgets a transaction once its outputs are spent, which is its way of leaving one out.
  const omissions = count('omitted') + (ownNodeSays === 'unknown' ? 1 : 0);
  if (count('spent') > 0 || omissions >= 2) return 'spent';
  return count('unknown') > 0 && count('known', 'omitted') === 0 ? 'denied' : 'possible';
}

/** Serves one question, however many coins are in dispute. */
export class CoinDisputes {
  /** How often each has failed or kept a dispute waiting, since it last answered. */
  private readonly silences = new Map<Member, number>();

  constructor(
    private readonly members: readonly Member[],
    private readonly signal: AbortSignal,
  ) {}

  async examine(dispute: Dispute): Promise<Verdict> {
    const { listedBy, omittedBy } = dispute;
    // One that has just given a list is alive, and gets more chances than one that may be hung.
    const isWorthAsking = (member: Member): boolean =>
      member.operator !== listedBy && (this.silences.get(member) ?? 0) < (omittedBy.has(member) ? 3 : 1);
    const asked = this.members.filter(isWorthAsking);
    const graceFor = (pending: readonly Member[]): number =>
      pending.some((member) => omittedBy.has(member)) ? LIVE_SOURCE_GRACE_MS : GRACE_MS;
    const testimonies = await gather<Testimony>(
      asked,
      {
        ask: (member, own) =>
          member.ask((source, inner) => testify(source, dispute, omittedBy.has(member), inner), own),
        patienceMs: (soFar, pending) => patienceMs(soFar, graceFor(pending)),
        firstAnswerMs: graceFor(asked),
        onAnswer: ({ member }) => this.silences.delete(member),
        onSilence: (member) => this.silences.set(member, (this.silences.get(member) ?? 0) + 1),
      },
      this.signal,
    );
    return { outcome: outcomeOf(testimonies), testimonies };
  }
}
