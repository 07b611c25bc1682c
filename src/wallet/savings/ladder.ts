/** A series of vaults that unlock one after another. */
import { Temporal } from 'temporal-polyfill';
import { distinctWarnings } from '../../common/errors';
import { t } from '../../common/locale';
import { DAY } from '../../common/locks';
import { pacer, type Task } from '../../common/task';
import { chooseLocktime, type Clock } from '../create/create';
import type { Wallet } from './file/wallet';
import { draftFundings, fundedLadder, storeLadder, type FundedLadder } from './ladder-funding';
import { problems } from './problems';
import { cleanLabel, keychainOf } from './records';
import { draftVault, refuseSharedKey, type DraftVault, type NewVault } from './vaults';

const INTERVALS = { week: { weeks: 1 }, month: { months: 1 }, quarter: { months: 3 }, year: { years: 1 } };

export type LadderInterval = keyof typeof INTERVALS;

export const LADDER_INTERVALS = Object.keys(INTERVALS) as LadderInterval[];

/** Weekly for five years. */
export const MAX_LADDER_LENGTH = 260;

/** `lock` is the first date. The goal is that of each vault. */
export interface LadderRequest extends Omit<NewVault, 'standAlone'> {
  readonly every: LadderInterval;
  readonly count: number;
}

export interface Ladder extends FundedLadder {
  /** By date. A day that had a vault already keeps it. */
  readonly rungs: readonly { readonly savedId: string; readonly existed: boolean }[];
}

/** The lock times, each checked as that of a single vault is. From 31 January, the next month is 28 February. */
export function ladderDates(request: LadderRequest, clock: Clock): number[] {
  const { every, count } = request;
  if (!Number.isInteger(count) || count < 2 || count > MAX_LADDER_LENGTH)
    throw problems.ladderLength({ limit: MAX_LADDER_LENGTH });
  const first = chooseLocktime(request, clock);
  if ('height' in request.lock || first % DAY !== 0) throw problems.ladderStart();
  const start = Temporal.Instant.fromEpochMilliseconds(first * 1000).toZonedDateTimeISO('UTC');
  return Array.from({ length: count }, (_, rung) => {
    const span = Object.entries(INTERVALS[every]).map(([unit, length]) => [unit, length * rung]);
    const until = start.add(Object.fromEntries(span)).toPlainDate().toString();
    return chooseLocktime({ ...request, lock: { until } }, clock);
  });
}

/** Stores its vaults and its funding address, or nothing. The same dates again give the same ladder. */
export async function addLadder(wallet: Wallet, request: LadderRequest, task: Task = {}): Promise<Ladder> {
  const dates = ladderDates(request, wallet.ports.clock);
  const keychain = keychainOf(wallet);
  const pace = pacer(task, t`Making vaults`, dates.length);
  const drafts: DraftVault[] = [];
  for (const [index, locktime] of dates.entries()) {
    const label = request.label?.trim() && `${request.label.trim()} ${index + 1}/${dates.length}`;
    drafts.push(await draftVault(wallet, { ...request, lock: { until: String(locktime) }, label }, keychain));
    await pace(index + 1);
  }
  const ladder = { label: cleanLabel(request.label ?? ''), rungs: drafts.map(({ record }) => record) };
  await wallet.refresh();
  const fundings = await draftFundings(wallet, ladder.rungs, keychain);
  const { rungs, id } = await wallet.update((content) => ({
    rungs: drafts.map(({ record }) => {
      const existed = content.vaults.some(({ id }) => id === record.id);
      if (!existed) {
        refuseSharedKey(content, record);
        content.vaults.push(record);
      }
      return { savedId: record.id, existed };
    }),
    id: storeLadder(content, ladder, fundings),
  }));
  const funded = fundedLadder(wallet, id);
  return {
    ...funded,
    rungs,
    warnings: distinctWarnings([funded, ...drafts].flatMap(({ warnings }) => warnings)),
  };
}
