/** Which of a wallet's vaults belong together as ladders. It needs no network and no curve. */
import { isFundingPath } from '../../bitcoin/keys/funding';
import type { NetworkId } from '../../common/networks';
import type { Content, VaultRecord } from './file/content';
import { problems } from './ladder-problems';
import { looseSpelling } from './records';

export interface LadderGroup {
  readonly id: string;
  readonly network: NetworkId;
  readonly label: string;
  /** By date. */
  readonly rungs: readonly VaultRecord[];
  /** Absent from a ladder that is known only by its vaults' names. */
  readonly funding?: VaultRecord;
  readonly tookOverFunding?: boolean;
}

type Stored = Pick<Readonly<Content>, 'ladders' | 'vaults'>;

/** A backup of other words brings a funding address without its path, and a restore one without its ladder. */
export function isFunding({ ladders }: Stored, { id, path, kind }: VaultRecord): boolean {
  return kind === 'script' && (isFundingPath(path) || ladders.some(({ fundingId }) => fundingId === id));
}

export function ladderGroups({ ladders, vaults }: Stored): LadderGroup[] {
  const byId = new Map(ladders.length > 0 ? vaults.map((record) => [record.id, record]) : []);
  const stored = ladders.flatMap(({ rungIds, fundingId, ...ladder }) => {
    const funding = byId.get(fundingId);
    const rungs = rungIds.flatMap((id) => byId.get(id) ?? []);
    return funding && rungs.length > 0 ? { ...ladder, network: funding.network, rungs, funding } : [];
  });
  const taken = new Set(ladders.flatMap(({ rungIds }) => rungIds));
  return [...stored, ...groupsByName(vaults.filter(({ id }) => !taken.has(id)))];
}

const RUNG_NAME = /^(.+) (\d{1,3})\/(\d{1,3})$/;

/**
 * Wallet files 1 and 2 have no ladders, only vaults named "Rent 1/12" to "Rent 12/12". Those count as one if each
 * number is there once, in the order of the dates.
 */
function groupsByName(vaults: readonly VaultRecord[]): LadderGroup[] {
  const series = new Map<string, { label: string; count: number; rungs: VaultRecord[] }>();
  for (const record of vaults) {
    const [, label, , count] = (record.path !== undefined && RUNG_NAME.exec(record.label)) || [];
    if (!label) continue;
    const key = [record.network, record.kind, count, label].join();
    const found = series.get(key) ?? { label, count: Number(count), rungs: [] };
    found.rungs.push(record);
    series.set(key, found);
  }
  return [...series.values()].flatMap(({ label, count, rungs }) => {
    const [first] = rungs.sort((a, b) => a.locktime - b.locktime);
    const isWhole =
      rungs.length === count &&
      rungs.every((rung, at) => rung.locktime > 0 && rung.label === `${label} ${at + 1}/${count}`);
    return first && isWhole && count > 1 ? { id: first.id, network: first.network, label, rungs } : [];
  });
}

/** By its id, or by its funding address. */
export function findLadder(content: Stored, name: string, network?: NetworkId): LadderGroup {
  const isAt = (record: VaultRecord): boolean =>
    record.network === (network ?? record.network) &&
    looseSpelling(record.addresses[0].address) === looseSpelling(name);
  const matches = ladderGroups(content).filter(
    ({ id, funding }) => id === name || (funding && isAt(funding)),
  );
  if (matches.length > 1) throw problems.ambiguous({ ids: matches.map(({ id }) => id) });
  if (matches[0]) return matches[0];
  const isKnown = content.vaults.some((record) => isFunding(content, record) && isAt(record));
  throw isKnown ? problems.unknownRungs() : problems.noSuchLadder();
}
