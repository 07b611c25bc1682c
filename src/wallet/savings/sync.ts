/**
 * Brings the cached figures up to date. One batch finds the vaults that have changed, and only those are listed
 * in full. A vault that cannot be checked keeps its old figures, and their age.
 */
import { distinctWarnings, hasCode, type ErrorInfo, type Warning } from '../../common/errors';
import { t } from '../../common/locale';
import { DAY } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import { outageOf } from '../../common/outage';
import type { Task } from '../../common/task';
import type { Explorer } from '../../explorer/explorer';
import { bulkLimits, isUsed, summarise } from '../../explorer/history/summaries';
import { mapLimited } from '../../explorer/pool/waiting';
import type { Summary } from '../../explorer/source';
import type { Transport } from '../../explorer/transport';
import { followPayments } from '../payments/follow';
import { ledgerOf } from '../payments/ledger';
import { SETTLED_DEPTH } from '../payments/look';
import { questionsFor, unlessUnavailable } from '../payments/questions';
import { emptyFigures, listVault, type ChainAccess, type Listing, type Subject } from './figures';
import type { Content, Figures, VaultRecord } from './file/content';
import { isRunning } from './file/exits';
import type { Wallet } from './file/wallet';
import { entangledVaults, settleBalances } from './joint-balance';
import { isFirstSyncOfDay, mayHavePolicy, watchUsedAddresses } from './policy-addresses';
import { warnings } from './problems';
import { watchedOf } from './records';
import { delaysOf, readinessOf } from './readiness';
import type { WalletEvent } from './views';

export interface SyncOptions extends Task {
  /** The user asked: every vault is checked, and each that has a history is listed in full. */
  readonly thorough?: boolean;
  /** Only these, in full. */
  readonly savedIds?: readonly string[];
  /** For asking a swap's provider how it stands. Claims and refunds do not need it. */
  readonly transport?: Transport;
}

export interface SyncResult {
  readonly events: readonly WalletEvent[];
  /** `NOT_CHECKED` says how many vaults kept their old figures, and why. */
  readonly warnings: readonly Warning[];
}

/** How often a background sync may run and stay within the public sources' limits. */
export const SYNC_INTERVAL_MS = 5 * 60_000;

/** What a background sync does at most, beyond the vaults that have changed. The rest wait for the next. */
const RELISTS_PER_SYNC = 5;
const RELIST_AFTER_MS = DAY * 1000;

interface Findings {
  readonly listings: Map<string, Listing>;
  readonly unchanged: Set<string>;
  readonly warnings: Warning[];
  failure?: ErrorInfo;
}

export function walletNetworks({ content }: Wallet): NetworkId[] {
  return [
    ...new Set(
      [...content.vaults, ...content.swaps, ...content.exits.filter(isRunning)].map(({ network }) => network),
    ),
  ];
}

/** Throws `SOURCES_UNAVAILABLE` when nobody answers at all. Stored payments are followed, and sent again. */
export async function syncWallet(
  wallet: Wallet,
  network: NetworkId,
  explorer: Explorer,
  options: SyncOptions = {},
): Promise<SyncResult> {
  await wallet.checkWritable();
  const now = wallet.now();
  const { warnings: tipWarnings, ...tip } = await explorer.tip({ signal: options.signal });
  const chain = { network, explorer, tip, now, task: options };
  const occasion = { network, tipHeight: tip.height, now, thorough: options.thorough };
  // Before the payments, so that the lockup of a swap that has lapsed is stopped, and not sent again.
  const swapWarnings = wallet.content.swaps.some((swap) => swap.network === network)
    ? await (await import('../swaps/follow')).followSwaps(wallet, network, explorer, options)
    : [];
  const paymentEvents = await followPayments(wallet, questionsFor(explorer, network, options), occasion);
  const exitWarnings =
    !options.savedIds && wallet.content.exits.some(isRunning)
      ? await (await import('../exit/stored')).advanceStoredExits(wallet, network, explorer, options)
      : [];

  const isWanted = (record: VaultRecord): boolean =>
    record.network === network && (options.savedIds?.includes(record.id) ?? true);
  for (const record of wallet.content.vaults.filter(isWanted).filter(mayHavePolicy)) {
    if (options.thorough || options.savedIds || isFirstSyncOfDay(record, now))
      await unlessUnavailable(watchUsedAddresses(wallet, chain, record));
  }
  const records = wallet.content.vaults
    .filter(isWanted)
    .sort((a, b) => (a.figures?.checkedAt ?? 0) - (b.figures?.checkedAt ?? 0));
  const findings: Findings = {
    listings: new Map(),
    unchanged: new Set(),
    warnings: [...tipWarnings, ...exitWarnings, ...swapWarnings],
  };
  const count = await examine(wallet, chain, records, options, findings);
  const missed = count - findings.listings.size - findings.unchanged.size;
  for (const record of await entangledVaults(wallet.content, chain, findings.listings)) {
    const listing = await unlessUnavailable(listVault(chain, subjectOf(wallet.content, record)));
    if (listing) findings.listings.set(record.id, listing);
  }
  await settleBalances(wallet.content, chain, findings.listings);
  const events = await wallet.update((content) => applyFindings(content, chain, findings));

  if (findings.failure)
    findings.warnings.push({
      ...warnings.notChecked({ count: missed, network, reason: findings.failure.message }),
      outage: outageOf(findings.failure),
    });
  return { events: [...paymentEvents, ...events], warnings: distinctWarnings(findings.warnings) };
}

/** Returns how many vaults it set out to check. */
async function examine(
  wallet: Wallet,
  chain: ChainAccess,
  all: readonly VaultRecord[],
  { thorough, savedIds, signal, onProgress }: SyncOptions,
  findings: Findings,
): Promise<number> {
  const { takesBatches, roundSize, listingsAtOnce } = await bulkLimits(chain.explorer);
  const records = takesBatches || thorough || savedIds ? all : all.slice(0, roundSize);
  const isOverdue = ({ figures }: VaultRecord): boolean =>
    Boolean(figures?.history.length) && (thorough || chain.now - (figures?.listedAt ?? 0) > RELIST_AFTER_MS);
  const overdue = new Set(records.filter(isOverdue).slice(0, thorough ? undefined : RELISTS_PER_SYNC));
  const noteFailure = (error: unknown): undefined => {
    if (!hasCode(error, 'SOURCES_UNAVAILABLE')) throw error;
    findings.failure ??= error;
  };

  for (let start = 0; start < records.length; start += roundSize) {
    const round = records.slice(start, start + roundSize);
    const summaries = await summarise(chain.explorer, round.flatMap(watchedOf), { signal }).catch(
      noteFailure,
    );
    if (!summaries) break;
    findings.warnings.push(...summaries.warnings);
    const answers = [...summaries.byAddress];
    const cases = round.map((record) => ({ record, own: answers.splice(0, record.addresses.length).flat() }));
    await mapLimited(cases, listingsAtOnce, async ({ record, own }) => {
      if (savedIds || overdue.has(record) || mayHaveChanged(record.figures, own)) {
        const listing = await listVault(chain, subjectOf(wallet.content, record)).catch(noteFailure);
        if (!listing) return;
        // Where no history can be had, the count still tells when there is something new.
        listing.figures.transactionCount ??= own.find((each) => 'transactionCount' in each)?.transactionCount;
        findings.listings.set(record.id, listing);
        findings.warnings.push(...listing.warnings);
      } else findings.unchanged.add(record.id);
      const done = findings.listings.size + findings.unchanged.size;
      onProgress?.({ step: t`Checking vaults`, done, total: records.length });
    });
  }
  return records.length;
}

function subjectOf(content: Readonly<Content>, record: VaultRecord): Subject {
  const { graph, canonical } = ledgerOf(content, record.network);
  return {
    watched: watchedOf(record),
    delays: delaysOf(record),
    known: record.figures?.history ?? [],
    redemptions: graph.all.flatMap((transaction) => {
      const { txid, height } = transaction;
      const inputs = transaction.inputs.flatMap(({ txid, coin }) =>
        coin?.savedId === record.id ? { txid, valueSats: coin.valueSats } : [],
      );
      return inputs.length > 0 ? { txid, height, inputs, isCanonical: canonical.has(transaction) } : [];
    }),
  };
}

/** A replaced deposit or a reorganisation changes no count, so recent transactions are always looked at again. */
function mayHaveChanged(figures: Figures | undefined, summaries: readonly Summary[]): boolean {
  if (figures?.isCorrected) return true;
  if (!figures || figures.history.length === 0) return summaries.some(isUsed);
  const { history, listedAtHeight, transactionCount, confirmedSats, pendingSats } = figures;
  return (
    history.some(({ height }) => height === null || listedAtHeight - height + 1 < SETTLED_DEPTH) ||
    summaries.some((summary) =>
      'transactionCount' in summary
        ? summary.transactionCount !== transactionCount
        : summary.unspentSats !== confirmedSats + pendingSats,
    )
  );
}

export function recordTip(content: Content, { network, tip, now }: ChainAccess): void {
  const others = content.tips.filter((each) => each.network !== network);
  content.tips = [
    ...others,
    { network, height: tip.height, medianTimePast: tip.medianTimePast, checkedAt: now },
  ];
}

/** News is judged against what is stored, so two windows that sync together do not both announce it. */
function applyFindings(
  content: Content,
  chain: ChainAccess,
  { listings, unchanged }: Findings,
): WalletEvent[] {
  recordTip(content, chain);
  return content.vaults.flatMap((record) => {
    const before = record.figures;
    const listing = listings.get(record.id);
    if (!listing && !unchanged.has(record.id)) return [];
    const after = listing?.figures ?? before ?? emptyFigures(chain);
    const { unlocked, renewalDue, secondsToRenew: secondsLeft = 0 } = readinessOf(record, after, chain.tip);
    record.figures = { ...after, checkedAt: chain.now, unlocked, renewalDue };
    const sats = after.confirmedSats + after.pendingSats;
    const hasOpened = unlocked && before?.unlocked === false && sats > 0n;
    return [
      ...(listing ? depositEvents(record.id, before, listing) : []),
      ...(hasOpened ? [{ type: 'unlocked', savedId: record.id, sats } as const] : []),
      ...(renewalDue && !before?.renewalDue
        ? [{ type: 'renew-soon', savedId: record.id, sats, secondsLeft } as const]
        : []),
    ];
  });
}

function depositEvents(
  savedId: string,
  before: Figures | undefined,
  { figures, fundingTxids }: Listing,
): WalletEvent[] {
  const gone = new Map(before?.history.map((movement) => [movement.txid, movement]));
  const events: WalletEvent[] = [];
  for (const { txid, height, receivedSats: sats, spentSats } of figures.history) {
    const earlier = gone.get(txid);
    gone.delete(txid);
    if (!fundingTxids.has(txid) || spentSats > 0n) continue;
    if (!earlier) events.push({ type: 'deposit', savedId, txid, sats });
    else if (earlier.height === null && height !== null)
      events.push({ type: 'deposit-confirmed', savedId, txid, sats });
  }
  for (const { txid, receivedSats: sats, spentSats } of gone.values()) {
    if (sats > 0n && spentSats === 0n) events.push({ type: 'deposit-dropped', savedId, txid, sats });
  }
  return events;
}
