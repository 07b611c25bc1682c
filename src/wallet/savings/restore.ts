/** Finds a wallet's vaults again from its words, by asking about the address of every date. */
import { hex } from '@scure/base';
import { coinOf, type Branch, type Candidate } from '../../bitcoin/keys/derivation';
import { DERIVED_KINDS, type DerivedKindName } from '../../bitcoin/keys/derivation-kinds';
import { insist } from '../../bitcoin/verify/interpreter';
import { distinctWarnings, hasCode, type Warning } from '../../common/errors';
import { t } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import { bulkLimits, isUsed, summarise } from '../../explorer/history/summaries';
import { mapLimited } from '../../explorer/pool/waiting';
import { issueCertificate } from '../create/create';
import { runPool } from '../jobs/run';
import { listVault, type ChainAccess } from './figures';
import type { Content, Scan, VaultRecord } from './file/content';
import type { Wallet } from './file/wallet';
import { cardOf } from './overview';
import { problems, warnings } from './problems';
import { keychainOf, kindsOn, mergeRecords, newRecord } from './records';
import { restoreRange, yearOfDay, type Years } from './restore-range';
import { readinessOf } from './readiness';
import { recordTip } from './sync';
import type { VaultCard } from './views';

export interface RestoreRequest extends Years {
  /** Where to look. */
  readonly network: NetworkId;
  /** Looks on `network` for the other chain's classic vaults: on `bch`, for BCH that was sent to a BTC vault. */
  readonly otherChain?: boolean;
  /** Every kind that the network has, unless set. */
  readonly kinds?: readonly DerivedKindName[];
}

export interface RestoreTask extends Task {
  /** Each vault that the wallet did not have, once it is stored. */
  readonly onFound?: (card: VaultCard) => void;
}

export interface RestoreResult {
  readonly found: readonly VaultCard[];
  readonly warnings: readonly Warning[];
}

interface Chunk {
  readonly branch: Branch;
  readonly locktimes: readonly number[];
}

type Lead = Candidate & { readonly branch: Branch };

const DERIVE_AT_ONCE = 500;
const SAVE_PROGRESS_EVERY_MS = 3000;

const isSameSearch = (a: Scan, b: Pick<RestoreRequest, 'network' | 'otherChain'>): boolean =>
  a.network === b.network && a.otherChain === Boolean(b.otherChain);

function branchOf({ network, otherChain }: RestoreRequest, kind: DerivedKindName): Branch {
  const { chain, isTest } = NETWORKS[network];
  return { kind, network, coin: coinOf(otherChain && !isTest ? (chain === 'BTC' ? 'bch' : 'btc') : network) };
}

/** An unfinished search goes on where it stopped, unless this request asks for something else. */
function planScan(wallet: Wallet, request: RestoreRequest): { scan: Scan; branches: Chunk[] } {
  const { network, otherChain = false, fromYear, toYear } = request;
  const kinds = kindsOn(network).filter((kind) =>
    otherChain ? kind === 'classic' : (request.kinds?.includes(kind) ?? true),
  );
  const asked = restoreRange(wallet.now(), request);
  const unfinished = wallet.content.scans.find(
    (scan) =>
      isSameSearch(scan, request) &&
      scan.kinds.join() === kinds.join() &&
      (fromYear === undefined || scan.fromDay === asked.fromDay) &&
      (toYear === undefined || scan.toDay === asked.toDay),
  );
  const { fromDay, toDay } = unfinished ?? asked;
  const branches = kinds.map((kind) => ({
    branch: branchOf(request, kind),
    locktimes: DERIVED_KINDS[kind].locktimes({ fromDay, toDay }),
  }));
  const total = branches.reduce((sum, { locktimes }) => sum + locktimes.length, 0);
  return {
    scan: { network, otherChain, kinds, fromDay, toDay, done: unfinished?.done ?? 0, total },
    branches,
  };
}

/** The kinds take turns, so that the month starts of each come before the other days of any. */
function inSearchOrder(branches: readonly Chunk[]): Chunk[] {
  const longest = Math.max(0, ...branches.map(({ locktimes }) => locktimes.length));
  return Array.from({ length: Math.ceil(longest / DERIVE_AT_ONCE) }, (_, turn) =>
    branches.map(({ branch, locktimes }) => ({
      branch,
      locktimes: locktimes.slice(turn * DERIVE_AT_ONCE, (turn + 1) * DERIVE_AT_ONCE),
    })),
  ).flat();
}

/** The addresses from number `skip` on, in order and in rounds. Workers derive the next while one is looked up. */
async function* deriveRounds(
  wallet: Wallet,
  chunks: readonly Chunk[],
  { skip, roundSize }: { readonly skip: number; readonly roundSize: number },
  { signal }: Task,
): AsyncGenerator<Lead[]> {
  const seed = hex.decode(wallet.content.seed);
  const jobs = chunks
    .map(({ branch, locktimes }) => {
      const rest = locktimes.slice(skip);
      skip = Math.max(0, skip - locktimes.length);
      return { seed, branch, locktimes: rest };
    })
    .filter(({ locktimes }) => locktimes.length > 0);
  const early = new Map<unknown, Lead[]>();
  const ready: Lead[] = [];
  let next = 0;
  for await (const { input, output } of runPool(wallet.ports.workers, 'wallet.addresses', jobs, { signal })) {
    early.set(
      input,
      output.map((candidate) => ({ ...candidate, branch: input.branch })),
    );
    for (let leads; (leads = early.get(jobs[next])); early.delete(jobs[next++])) ready.push(...leads);
    while (ready.length >= roundSize) yield ready.splice(0, roundSize);
  }
  if (ready.length > 0) yield ready;
}

/** Undefined when the cross-check denies the find. One that could not be checked is kept: its key is ours anyway. */
async function confirmFind(
  wallet: Wallet,
  chain: ChainAccess,
  lead: Lead,
  notes: Warning[],
): Promise<VaultRecord | undefined> {
  const { branch, locktime, address } = lead;
  const listing = await listVault(chain, { watched: [lead], delays: [], known: [], redemptions: [] });
  notes.push(...listing.warnings, ...listing.figures.warnings);
  const wasCrossChecked = ![...listing.warnings, ...listing.figures.warnings].some(
    ({ code }) => code === 'SINGLE_SOURCE' || code === 'INCOMPLETE_LIST',
  );
  if (listing.figures.history.length === 0 && wasCrossChecked) return undefined;
  const derived = keychainOf(wallet).vault(branch, locktime);
  insist(derived?.vault.addresses[0].address === address, 'a restored vault has another address');
  const issued = await issueCertificate({ vault: derived.vault });
  const record = newRecord(issued, { path: derived.path, addedAt: chain.now });
  const { unlocked } = readinessOf(record, listing.figures, chain.tip);
  return { ...record, figures: { ...listing.figures, unlocked } };
}

function recordProgress(content: Content, scan: Scan): void {
  const others = content.scans.filter((each) => !isSameSearch(each, scan));
  content.scans = scan.done < scan.total ? [...others, { ...scan }] : others;
}

/** Drops the record of an unfinished search, so that the next one starts from the beginning. */
export async function forgetRestore(wallet: Wallet, request: RestoreRequest): Promise<void> {
  await wallet.update((content) => {
    content.scans = content.scans.filter((scan) => !isSameSearch(scan, request));
  });
}

/**
 * Stores each find at once. When it is cancelled or the sources fail, it throws, and the same request later
 * goes on from the first address that had no answer.
 */
export async function restoreVaults(
  wallet: Wallet,
  request: RestoreRequest,
  explorer: Explorer,
  task: RestoreTask = {},
): Promise<RestoreResult> {
  const { network } = request;
  if (network === 'practice') throw problems.practice();
  await wallet.checkWritable();
  const { scan, branches } = planScan(wallet, request);
  const found: VaultCard[] = [];
  const notes: Warning[] = [];
  const saveProgress = (): Promise<void> => wallet.update((content) => recordProgress(content, scan));
  const report = (): void =>
    task.onProgress?.({ step: t`Looking for vaults`, done: scan.done, total: scan.total });

  const store = async (chain: ChainAccess, lead: Lead): Promise<void> => {
    const record = await confirmFind(wallet, chain, lead, notes);
    if (!record) return;
    const added = await wallet.update((content) => {
      recordTip(content, chain);
      return mergeRecords(content, [record]).map((each) => cardOf(content, each));
    });
    found.push(...added);
    added.forEach((card) => task.onFound?.(card));
  };

  const search = async (): Promise<void> => {
    const now = wallet.now();
    const chain = { network, explorer, now, task, tip: await explorer.tip({ signal: task.signal }) };
    const { roundSize, listingsAtOnce } = await bulkLimits(explorer);
    let savedAt = performance.now();
    for await (const round of deriveRounds(
      wallet,
      inSearchOrder(branches),
      { skip: scan.done, roundSize },
      task,
    )) {
      const summaries = await summarise(explorer, round, { signal: task.signal });
      notes.push(...summaries.warnings);
      const own = wallet.content.vaults.filter(
        (record) => record.network === network && record.path && record.key === 'held',
      );
      const known = new Set(own.map(({ addresses }) => addresses[0].address));
      const leads = round.filter(
        (lead, at) => summaries.byAddress[at]?.some(isUsed) && !known.has(lead.address),
      );
      await mapLimited(leads, listingsAtOnce, (lead) => store(chain, lead));
      scan.done += round.length;
      report();
      if (performance.now() - savedAt < SAVE_PROGRESS_EVERY_MS) continue;
      await saveProgress();
      savedAt = performance.now();
    }
  };

  report();
  try {
    await search();
  } catch (error) {
    // What stopped the search matters more than a failure to note where.
    await saveProgress().catch(() => undefined);
    if (!hasCode(error, 'SOURCES_UNAVAILABLE')) throw error;
    throw problems.scanStopped({
      reason: error.message,
      done: scan.done,
      total: scan.total,
      found: found.length,
    });
  }
  await saveProgress();
  const isEmpty = !wallet.content.vaults.some((record) => record.network === network && record.path);
  if (isEmpty && !request.otherChain) notes.push(warnings.nothingFound());
  return { found, warnings: distinctWarnings([...notes, ...whatWasLeftOut(request, scan, wallet.now())]) };
}

function whatWasLeftOut(request: RestoreRequest, { fromDay, toDay }: Scan, now: number): Warning[] {
  const asked = restoreRange(now, request);
  const [from, to] = [yearOfDay(fromDay), yearOfDay(toDay)];
  const { chain, isTest } = NETWORKS[request.network];
  return [
    // An unfinished search goes on with the years that it began with.
    ...(from > yearOfDay(asked.fromDay) || to < yearOfDay(asked.toDay)
      ? [warnings.fewerYears({ from, to })]
      : []),
    ...(isTest || request.otherChain ? [] : [warnings.oneChain({ other: chain === 'BTC' ? 'bch' : 'btc' })]),
  ];
}
