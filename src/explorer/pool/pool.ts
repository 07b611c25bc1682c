/** An explorer made of several sources, none of which is trusted. The rules are in docs/sources.md. */
import { toErrorInfo } from '../../common/errors';
import { NETWORKS, type NetworkId } from '../../common/networks';
import type { SourceHealth } from '../../common/sources';
import type { Task } from '../../common/task';
import type { Explorer } from '../explorer';
import { problems } from '../problems';
import { agreedMedianTimePast } from './block-time';
import { broadcastToAll } from './broadcast';
import { agreedCoins, reconcileReports, type CoinsContext } from './coins';
import { agreedFeeRates } from './fees';
import { FundingCache, FundingFetcher } from './funding';
import { gather, GRACE_MS } from './gather';
import { Member, type PoolSource } from './member';
import { agreedTip } from './tip';
import { scoped } from './waiting';

export interface PoolOptions {
  readonly network: NetworkId;
  readonly sources: readonly PoolSource[];
  /** In milliseconds. */
  readonly now: () => number;
  /** The error for every question when there is no source. */
  readonly whyEmpty?: () => Error;
}

/** The user asked to test every source, so a slow one gets longer than usual. */
const PROBE_GRACE_MS = 2 * GRACE_MS;

export function poolOf({ network, sources, now, whyEmpty }: PoolOptions): Explorer {
  const members = sources.map((entry) => new Member(entry, network, now));
  const cache = new FundingCache();
  const context: CoinsContext = { network, members, cache, sightings: new WeakMap() };
  const lifetime = new AbortController();

  const requireSources = (): void => {
    if (members.length === 0) throw whyEmpty?.() ?? problems.noSource({ network: NETWORKS[network].label });
  };
  const run = <T>(task: Task | undefined, work: (signal: AbortSignal) => Promise<T>): Promise<T> =>
    scoped({ parents: [lifetime.signal, task?.signal] }, async (signal) => {
      requireSources();
      return work(signal);
    });
  const health = (): SourceHealth[] => members.map((member) => member.health());

  return {
    tip: (task) => run(task, (signal) => agreedTip(members, signal)),
    medianTimePastAt: (height, task) => run(task, (signal) => agreedMedianTimePast(members, height, signal)),
    coins: (watched, task) => run(task, (signal) => agreedCoins(context, watched, { ...task, signal })),
    reconcile: async (reports, task) =>
      reports.length < 2 ? [...reports] : run(task, (signal) => reconcileReports(context, reports, signal)),
    fundingTransaction: (txid, task) =>
      run(task, (signal) => new FundingFetcher(members, cache, signal).raw(txid)),
    feeRates: (task) => run(task, (signal) => agreedFeeRates(members, signal)),
    async broadcast(transaction) {
      try {
        requireSources();
        return await broadcastToAll(members, transaction, lifetime.signal);
      } catch (error) {
        return { sent: false, reason: toErrorInfo(error).message };
      }
    },
    withSources: (work, task) => run(task, (signal) => work(members, signal)),
    health,
    async probe(task) {
      if (members.length === 0) return [];
      members.forEach((member) => member.startAfresh());
      await run(task, (signal) =>
        gather(
          members,
          {
            ask: (member, own) => member.ask((source, inner) => source.tip(inner), own),
            patienceMs: () => PROBE_GRACE_MS,
          },
          signal,
        ),
      );
      return health();
    },
    close() {
      lifetime.abort();
      members.forEach(({ source }) => source.close());
    },
  };
}
