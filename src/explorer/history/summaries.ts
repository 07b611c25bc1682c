/** A cheap first look at many addresses, to find the few that are worth a full, cross-checked one. */
import { sumSats } from '../../common/amounts';
import { distinctWarnings, hasCode, type Warning } from '../../common/errors';
import { t } from '../../common/locale';
import type { Task } from '../../common/task';
import type { Explorer } from '../explorer';
import { isFromOwnNode } from '../pool/gather';
import { SCAN_TIMEOUT_MS } from '../pool/listings';
import type { Member } from '../pool/member';
import { mapLimited } from '../pool/waiting';
import { problems, warnings } from '../problems';
import { SourceError, type Source, type Summary, type Watched } from '../source';
import { askTwo } from './second-opinion';

/** How the sources at hand can be asked about many addresses. */
export interface BulkLimits {
  /** Who may get to see the addresses. */
  readonly operators: readonly string[];
  /** False when each address takes a request, which makes a restore slow. */
  readonly takesBatches: boolean;
  /** How many addresses to give `summarise` at a time. */
  readonly roundSize: number;
  /** How many vaults to list in full at a time. */
  readonly listingsAtOnce: number;
}

export interface Summaries {
  /** For each address, what each source that answered said. */
  readonly byAddress: readonly (readonly Summary[])[];
  readonly warnings: readonly Warning[];
}

/** A node takes minutes for a scan however many addresses are in it, and merges questions that come together. */
const ON_A_NODE = { roundSize: 40_000, listingsAtOnce: 32 };
const IN_BATCHES = { roundSize: 500, listingsAtOnce: 4 };
const ONE_BY_ONE = { roundSize: 25, listingsAtOnce: 2 };
/** A server that is slowing us down on purpose is still waited for. */
const ROUND_TIMEOUT_MS = 3 * 60_000;

export function bulkSources(members: readonly Member[]): readonly Member[] {
  const batching = members.filter(({ source }) => source.takesBatches);
  return batching.length > 0 ? batching : members;
}

export function bulkLimits(explorer: Explorer): Promise<BulkLimits> {
  return explorer.withSources(async (members) => {
    const chosen = bulkSources(members);
    const takesBatches = chosen.some(({ source }) => source.takesBatches);
    const hasNode = chosen.some(({ source }) => source.isOwnNode);
    return {
      operators: [...new Set(chosen.map(({ operator }) => operator))],
      takesBatches,
      ...(hasNode ? ON_A_NODE : takesBatches ? IN_BATCHES : ONE_BY_ONE),
    };
  });
}

export function isUsed(summary: Summary): boolean {
  return 'transactionCount' in summary ? summary.transactionCount > 0 : summary.unspentSats > 0n;
}

export async function summariesFrom(
  source: Source,
  watched: readonly Watched[],
  signal: AbortSignal,
): Promise<Summary[]> {
  const summaries = await (source.summaries?.(watched, signal) ??
    mapLimited(watched, ONE_BY_ONE.listingsAtOnce, async (one) => ({
      unspentSats: sumSats((await source.coins(one, signal)).coins.map(({ valueSats }) => valueSats)),
    })));
  if (summaries.length !== watched.length) throw new SourceError('bad-reply', t`It left some addresses out.`);
  return summaries;
}

/** A server that is owed too much is spared a large round, so that it still answers for a balance or a redemption. */
async function askRound(
  members: readonly Member[],
  watched: readonly Watched[],
  signal: AbortSignal,
): Promise<Summaries> {
  const able = members.filter(
    ({ source }) =>
      watched.length <= ONE_BY_ONE.roundSize || !source.allowance?.restMs(watched.length, 'sync'),
  );
  if (able.length === 0) throw problems.keepingToLimit();
  const ask = (member: Member, inner: AbortSignal): Promise<Summary[]> =>
    member.ask(
      (source, own) => summariesFrom(source, watched, own),
      inner,
      member.source.isOwnNode ? SCAN_TIMEOUT_MS : ROUND_TIMEOUT_MS,
    );
  const answers = await askTwo(able, ask, signal);
  const [first, second] = answers;
  const isAlone = first && !second && !isFromOwnNode(first);
  return {
    byAddress: watched.map((_, index) => answers.flatMap(({ value }) => value[index] ?? [])),
    warnings: isAlone ? [warnings.singleSource({ operator: first.member.operator })] : [],
  };
}

/** A round that was sized for the user's node is split when it falls to public sources. */
async function askInRounds(
  members: readonly Member[],
  watched: readonly Watched[],
  signal: AbortSignal,
): Promise<Summaries> {
  const servers = members.filter(({ source }) => !source.isOwnNode);
  const { roundSize } = servers.some(({ source }) => source.takesBatches) ? IN_BATCHES : ONE_BY_ONE;
  if (servers.length === 0 || watched.length <= roundSize) return askRound(members, watched, signal);

  const nodes = members.filter(({ source }) => source.isOwnNode);
  try {
    if (nodes.length > 0) return await askRound(nodes, watched, signal);
  } catch (error) {
    if (!hasCode(error, 'SOURCES_UNAVAILABLE')) throw error;
  }
  const rounds: Summaries[] = [];
  for (let start = 0; start < watched.length; start += roundSize)
    rounds.push(await askRound(servers, watched.slice(start, start + roundSize), signal));
  return {
    byAddress: rounds.flatMap(({ byAddress }) => byAddress),
    warnings: distinctWarnings(rounds.flatMap((round) => round.warnings)),
  };
}

/** Answers for every address, or throws. Two operators are asked where there are two, so neither can hide one. */
export function summarise(explorer: Explorer, watched: readonly Watched[], task?: Task): Promise<Summaries> {
  return explorer.withSources((members, signal) => {
    const chosen = bulkSources(members);
    const others = members.filter((member) => !chosen.includes(member));
    return askInRounds(chosen, watched, signal).catch((error: unknown) => {
      const isFew = watched.length <= ONE_BY_ONE.roundSize;
      if (isFew && others.length > 0 && hasCode(error, 'SOURCES_UNAVAILABLE'))
        return askRound(others, watched, signal);
      throw error;
    });
  }, task);
}
