/** The two rounds of a restore, and which sources take part in them. */
import { bulkSources } from '../../explorer/history/summaries';
import type { Member } from '../../explorer/pool/member';
import { scoped, sleep } from '../../explorer/pool/waiting';
import { noAnswer } from '../../explorer/no-answer';
import type { Watched } from '../../explorer/source';
import type { Round } from './restore-coverage';
import { Lane } from './restore-lane';
import type { RoundProgress } from './restore-progress';
import { msLeftInRound, runRound, type RoundWork } from './restore-round';

export interface RoundsWork<Address extends Watched> extends RoundWork<Address> {
  /** The addresses less the funding ones, which tells a few dates from a long search. All of them, unless set. */
  readonly vaultCount?: number;
  /** After each share, and every few seconds during a rest. */
  readonly onRoundProgress: (standing: RoundProgress) => void;
  readonly onRoundFinished: (standing: RoundProgress) => Promise<void>;
}

/** So few addresses strain no server, and can be asked of sources that take them one at a time. */
const FEW_ADDRESSES = 25;
const REPORT_EVERY_MS = 5_000;

/** The sources to try, a group at a time: the next group takes over only where the one before has failed. */
function groupsOf(members: readonly Member[], total: number): Lane[][] {
  const isFew = total <= FEW_ADDRESSES;
  const bulk = bulkSources(members);
  return [
    bulk.filter(({ source }) => source.isOwnNode),
    bulk.filter(({ source }) => !source.isOwnNode),
    members.filter((member) => isFew && !bulk.includes(member)),
  ].map((group) => group.map((member) => new Lane(member, isFew ? 'sync' : 'restore')));
}

function whyStopped(lanes: readonly Lane[]): Error {
  return noAnswer(
    lanes.flatMap(({ member: { operator, isOutOfReach }, fault }) =>
      fault ? { operator, detail: fault.message, isOutOfReach } : [],
    ),
  );
}

/**
 * Throws `SOURCES_UNAVAILABLE` unless every address has had an answer. The second round goes as far as there are
 * operators for it, and `coverage` tells how far that was. It `wasCutShort` if one that had been answering gave out.
 */
export async function runRounds<Address extends Watched>(
  members: readonly Member[],
  work: RoundsWork<Address>,
  signal: AbortSignal,
): Promise<{ readonly wasCutShort: boolean }> {
  const { coverage } = work;
  const groups = groupsOf(members, work.vaultCount ?? coverage.total);
  const [nodes = [], servers = []] = groups;

  function roundsWith(lanes: readonly Lane[]): Round {
    const operators = new Set([...lanes.map(({ operator }) => operator), ...coverage.operators]);
    return operators.size > 1 && lanes !== nodes ? 2 : 1;
  }

  const progressIn = (round: Round, lanes: readonly Lane[]): RoundProgress => ({
    round,
    rounds: roundsWith(lanes),
    done: coverage.total - coverage.countLacking(round),
    total: coverage.total,
    msLeft: msLeftInRound(round, lanes, coverage),
  });

  async function run(round: Round, lanes: readonly Lane[]): Promise<void> {
    if (!lanes.some(({ operator }) => coverage.countLacking(round, operator) > 0)) return;
    const report = (): void => work.onRoundProgress(progressIn(round, lanes));
    const onAnswered = (): Promise<void> => work.onAnswered().then(report);
    const keepReporting = async (own: AbortSignal): Promise<void> => {
      for (;;) {
        report();
        await sleep(REPORT_EVERY_MS, own);
      }
    };
    await scoped({ parents: [signal] }, (own) =>
      Promise.race([keepReporting(own), runRound(round, lanes, { ...work, onAnswered }, own)]),
    );
    if (coverage.countLacking(round) === 0) await work.onRoundFinished(progressIn(round, lanes));
  }

  for (const lanes of groups) await run(1, lanes);
  if (coverage.countLacking(1) > 0) throw whyStopped(groups.flat());
  // A node's word needs no second, so it settles whatever an earlier restore left open.
  await run(2, nodes);
  if (roundsWith(servers) === 1) return { wasCutShort: false };
  await run(2, servers);
  return {
    wasCutShort: servers.some((lane) => lane.hasAnswered && coverage.countLacking(2, lane.operator) > 0),
  };
}
