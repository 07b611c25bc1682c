/** The wallet's cached figures, arranged for showing. It needs no network and no curve, and takes linear time. */
import { estimateUnlockTime } from '../../bitcoin/locks/locks';
import { sumSats } from '../../common/amounts';
import { NETWORK_IDS, NETWORKS, type NetworkId } from '../../common/networks';
import type { Content, RedemptionRecord, VaultRecord } from './file/content';
import type { Wallet } from './file/wallet';
import { recordOf } from './records';
import { isOpen, mayHaveBeenPaid, noteInWords } from './redemption-steps';
import { isOutsideUsualRange, rangeWarnings } from './restore-range';
import { goesByChain, readinessOf } from './readiness';
import type {
  BackupGaps,
  HistoryRow,
  NetworkTotals,
  Overview,
  RedemptionCard,
  TimelinePoint,
  VaultCard,
  VaultPage,
} from './views';

type Stored = Readonly<Content>;

const tipOf = ({ tips }: Stored, network: NetworkId): Content['tips'][number] | undefined =>
  tips.find((tip) => tip.network === network);

export function overview(wallet: Wallet): Overview {
  const { content, needsRepair } = wallet;
  const vaults = content.vaults
    .map((record) => cardOf(content, record))
    .sort((a, b) => (a.unlocksAt ?? Infinity) - (b.unlocksAt ?? Infinity) || a.locktime - b.locktime);
  return {
    wordsConfirmed: content.wordsConfirmed,
    hasPassphrase: content.hasPassphrase,
    needsRepair,
    totals: NETWORK_IDS.flatMap((network) => {
      const own = vaults.filter((card) => card.network === network && card.key !== 'none');
      return own.length > 0 ? totalsOf(network, own) : [];
    }),
    vaults,
    openRedemptions: content.redemptions.filter(isOpen).map((record) => redemptionCardOf(content, record)),
    unfinishedRestores: content.scans.map(({ network, otherChain, done, total }) => ({
      network,
      otherChain,
      done,
      total,
    })),
    backup: backupGaps(content),
  };
}

export function vaultPage({ content }: Wallet, vaultId: string): VaultPage {
  const record = recordOf(content, vaultId);
  return {
    card: cardOf(content, record),
    path: record.path,
    history: historyReader(content)(record).reverse(),
    redemptions: content.redemptions
      .filter(({ inputs }) => inputs.some((input) => input.vaultId === vaultId))
      .map((redemption) => redemptionCardOf(content, redemption))
      .reverse(),
  };
}

export function cardOf(content: Stored, record: VaultRecord): VaultCard {
  const { id, network, kind, locktime, needsCosigners, label, goalSats, archived, key, figures } = record;
  const tip = tipOf(content, network);
  const readiness = tip && readinessOf(record, figures, tip);
  const after = (seconds?: number): number | undefined =>
    tip && seconds !== undefined ? Math.round(tip.checkedAt / 1000) + seconds : undefined;
  const byLock = locktime > 0 ? estimateUnlockTime(locktime, network) : undefined;
  const unlocksAt = readiness?.secondsLeft && goesByChain(record) ? after(readiness.secondsLeft) : byLock;
  return {
    id,
    network,
    address: record.addresses[0].address,
    kind,
    locktime,
    unlocksAt,
    unlocked: readiness?.unlocked ?? false,
    readySats: readiness?.readySats ?? 0n,
    renewBy: after(readiness?.secondsToRenew),
    renewalDue: readiness?.renewalDue ?? false,
    needsCosigners,
    label,
    goalSats,
    archived,
    coveredByWords: record.path !== undefined,
    key,
    confirmedSats: figures?.confirmedSats ?? 0n,
    pendingSats: figures?.pendingSats ?? 0n,
    checkedAt: figures?.checkedAt,
    warnings: [...(figures?.warnings ?? []), ...rangeWarnings(record)],
  };
}

/** Gives each vault's rows, oldest first. */
export function historyReader(content: Stored): (record: VaultRecord) => HistoryRow[] {
  const labels = new Map(content.transactionLabels.map(({ txid, label }) => [txid, label]));
  return ({ network, figures }) =>
    (figures?.history ?? [])
      .filter(({ receivedSats, spentSats }) => receivedSats > 0n || spentSats > 0n)
      .map(({ txid, at, height, receivedSats, spentSats }) => ({
        txid,
        at,
        changeSats: receivedSats - spentSats,
        height,
        confirmations: confirmationsOf(content, network, height),
        label: labels.get(txid) ?? '',
      }));
}

function confirmationsOf(content: Stored, network: NetworkId, height: number | null): number {
  return height === null ? 0 : Math.max(1, (tipOf(content, network)?.height ?? 0) - height + 1);
}

function redemptionCardOf(content: Stored, record: RedemptionRecord): RedemptionCard {
  const { txid, network, destination, amountSats, feeSats, vsize, state, replacedBy, steps } = record;
  return {
    txid,
    network,
    vaultIds: [...new Set(record.inputs.map(({ vaultId }) => vaultId))],
    destination,
    amountSats,
    feeSats,
    vsize,
    state,
    confirmations: confirmationsOf(content, network, record.height),
    replacedBy,
    mayHaveBeenPaid: mayHaveBeenPaid(record),
    canSpeedUp: isOpen(record) && NETWORKS[network].chain === 'BTC',
    steps: steps.map((step) => (step.note ? { ...step, note: noteInWords(step.note) } : step)),
  };
}

function totalsOf(network: NetworkId, cards: readonly VaultCard[]): NetworkTotals {
  const readySats = sumSats(cards.map((card) => card.readySats));
  const oldest = cards.reduce((soFar, { checkedAt = -Infinity }) => Math.min(soFar, checkedAt), Infinity);
  return {
    network,
    lockedSats: sumSats(cards.map((card) => card.confirmedSats)) - readySats,
    readySats,
    pendingSats: sumSats(cards.map(({ pendingSats }) => pendingSats)),
    checkedAt: Number.isFinite(oldest) ? oldest : undefined,
    timeline: timelineOf(cards),
  };
}

/** The cards come sorted, and so do the months. */
function timelineOf(cards: readonly VaultCard[]): TimelinePoint[] {
  const points = new Map<number, TimelinePoint>();
  for (const { unlocksAt, unlocked, confirmedSats, readySats, pendingSats } of cards) {
    const lockedSats = confirmedSats - readySats + (unlocked ? 0n : pendingSats);
    if (unlocksAt === undefined || lockedSats === 0n) continue;
    const date = new Date(unlocksAt * 1000);
    const month = Date.UTC(date.getUTCFullYear(), date.getUTCMonth()) / 1000;
    const { sats = 0n, vaults = 0 } = points.get(month) ?? {};
    points.set(month, { month, sats: sats + lockedSats, vaults: vaults + 1 });
  }
  return [...points.values()];
}

function backupGaps({ vaults, backedUpAt }: Stored): BackupGaps {
  const lacking = vaults.filter(({ backup }) => backup === 'nothing');
  const atRisk = lacking.filter((record) => record.path === undefined || isOutsideUsualRange(record));
  return {
    backedUpAt,
    atRiskVaultIds: atRisk.map(({ id }) => id),
    newVaults: lacking.length - atRisk.length,
    changedVaults: vaults.filter(({ backup }) => backup === 'older').length,
  };
}
