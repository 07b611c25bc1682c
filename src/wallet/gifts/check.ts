/** Looks up what gifts hold. It runs only when asked, since it shows the sources that these addresses belong together. */
import { hex } from '@scure/base';
import { isUnlocked } from '../../bitcoin/locks/locks';
import { totalSats } from '../../bitcoin/spend/drafts';
import { distinctWarnings, hasCode, type NesteggError, type Warning } from '../../common/errors';
import { t } from '../../common/locale';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import { summarise } from '../../explorer/history/summaries';
import { mapLimited } from '../../explorer/pool/waiting';
import type { Watched } from '../../explorer/source';
import type { GiftFigures, GiftRecord } from '../savings/file/gifts';

export interface GiftFindings {
  /** By the gift's id. One that could not be checked is absent. */
  readonly figures: ReadonlyMap<string, GiftFigures>;
  readonly warnings: readonly Warning[];
  /** Why some are absent. */
  readonly failure?: NesteggError;
}

const GIFTS_AT_ONCE = 2;

/** The gifts are all on the explorer's network. `now` is in milliseconds. */
export async function checkGifts(
  records: readonly GiftRecord[],
  explorer: Explorer,
  now: number,
  { signal, onProgress }: Task = {},
): Promise<GiftFindings> {
  const figures = new Map<string, GiftFigures>();
  const warnings: Warning[] = [];
  let failure: NesteggError | undefined;
  const noteFailure = (error: unknown): undefined => {
    if (!hasCode(error, 'SOURCES_UNAVAILABLE')) throw error;
    failure ??= error;
  };

  const tip = await explorer.tip({ signal }).catch(noteFailure);
  if (!tip) return { figures, warnings, failure };
  await mapLimited(records, GIFTS_AT_ONCE, async ({ id, addresses, locktime, figures: before }) => {
    const watched = addresses.map((each) => ({ ...each, outputScript: hex.decode(each.outputScript) }));
    const report = await explorer.coins(watched, { signal, allowUnverifiedAmounts: true }).catch(noteFailure);
    if (!report) return;
    const confirmedSats = totalSats(report.coins.filter(({ height }) => height !== null));
    const pendingSats = totalSats(report.coins.filter(({ height }) => height === null));
    const unlocked = isUnlocked(locktime, tip);
    const needsHistory = unlocked && report.coins.length === 0;
    const wasFunded =
      confirmedSats > 0n ||
      before?.wasFunded ||
      (needsHistory ? await hasHistory(explorer, watched, signal) : undefined);
    figures.set(id, { checkedAt: now, confirmedSats, pendingSats, unlocked, wasFunded });
    warnings.push(...report.warnings);
    onProgress?.({ step: t`Checking the gifts`, done: figures.size, total: records.length });
  });
  return { figures, warnings: distinctWarnings([...tip.warnings, ...warnings]), failure };
}

/** Undefined where no source counts transactions, as a node does not, or where they disagree. */
async function hasHistory(
  explorer: Explorer,
  watched: readonly Watched[],
  signal?: AbortSignal,
): Promise<boolean | undefined> {
  const summaries = await summarise(explorer, watched, { signal }).catch((error: unknown) => {
    if (!hasCode(error, 'SOURCES_UNAVAILABLE')) throw error;
  });
  const verdicts = summaries?.byAddress.map((answers) => {
    const said = new Set(
      answers.flatMap((each) => ('transactionCount' in each ? each.transactionCount > 0 : [])),
    );
    return said.size === 1 ? said.has(true) : undefined;
  });
  if (verdicts?.includes(true)) return true;
  return verdicts?.every((verdict) => verdict === false) ? false : undefined;
}

/** A gift that was removed meanwhile stays removed, and one that was not checked keeps its figures. */
export function withFigures(
  records: readonly GiftRecord[],
  { figures }: Pick<GiftFindings, 'figures'>,
): GiftRecord[] {
  return records.map((record) => ({ ...record, figures: figures.get(record.id) ?? record.figures }));
}
