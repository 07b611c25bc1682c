/** The wallet's cached figures, arranged for showing. It needs no network and no curve, and takes linear time. */
import { estimateUnlockTime } from '../../bitcoin/locks/locks';
import { sumSats } from '../../common/amounts';
import { NETWORK_IDS, type NetworkId } from '../../common/networks';
import {
  confirmationsOf,
  isOpen,
  openPaymentCards,
  paymentCards,
  paymentCardsOfVault,
  redemptionCardsIn,
} from '../payments/cards';
import type { Content, VaultRecord } from './file/content';
import type { Wallet } from './file/wallet';
import { ladderCards } from './ladder-cards';
import { isFunding } from './ladder-groups';
import { recordOf } from './records';
import { isOutsideUsualRange, rangeWarnings } from './restore-range';
import { goesByChain, readinessOf } from './readiness';
import type {
  BackupGaps,
  HistoryRow,
  NetworkTotals,
  Overview,
  PaymentCard,
  TimelinePoint,
  VaultCard,
  VaultPage,
} from './views';

type Stored = Readonly<Content>;

const tipOf = ({ tips }: Stored, network: NetworkId): Content['tips'][number] | undefined =>
  tips.find((tip) => tip.network === network);

/** A funding address is no vault, and is listed only while it holds money. */
export const isWorthListing = (card: VaultCard): boolean =>
  !card.isFunding || card.confirmedSats + card.pendingSats > 0n;

export function overview(wallet: Wallet): Overview {
  const { content, needsRepair } = wallet;
  const cards = content.vaults.map((record) => cardOf(content, record));
  const vaults = cards
    .filter(isWorthListing)
    .sort((a, b) => (a.unlocksAt ?? Infinity) - (b.unlocksAt ?? Infinity) || a.locktime - b.locktime);
  const openPayments = openPaymentCards(content, wallet.now());
  return {
    wordsConfirmed: content.wordsConfirmed,
    hasPassphrase: content.hasPassphrase,
    needsRepair,
    totals: NETWORK_IDS.flatMap((network) => {
      const own = vaults.filter((card) => card.network === network && card.key !== 'none');
      return own.length > 0 ? totalsOf(network, own) : [];
    }),
    vaults,
    ladders: ladderCards(content, cards),
    openPayments,
    openRedemptions: redemptionCardsIn(openPayments).filter(isOpen),
    unfinishedRestores: content.scans.map(({ network, otherChain, done, total }) => ({
      network,
      otherChain,
      done,
      total,
    })),
    backup: backupGaps(content),
  };
}

/** Newest first. */
export function paymentsOf(wallet: Wallet): PaymentCard[] {
  return paymentCards(wallet.content, wallet.now());
}

export function vaultPage(wallet: Wallet, savedId: string): VaultPage {
  const { content } = wallet;
  const record = recordOf(content, savedId);
  const payments = paymentCardsOfVault(content, savedId, wallet.now());
  return {
    card: cardOf(content, record),
    path: record.path,
    history: historyReader(content)(record).reverse(),
    payments,
    redemptions: redemptionCardsIn(payments)
      .filter(({ vaultIds }) => vaultIds.includes(savedId))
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
    day: record.day,
    unlocksAt,
    unlocked: readiness?.unlocked ?? false,
    readySats: readiness?.readySats ?? 0n,
    renewBy: after(readiness?.secondsToRenew),
    renewalDue: readiness?.renewalDue ?? false,
    needsCosigners,
    ...(isFunding(content, record) && { isFunding: true }),
    label,
    goalSats,
    archived,
    coveredByWords: record.path !== undefined,
    key,
    confirmedSats: figures?.confirmedSats ?? 0n,
    pendingSats: figures?.pendingSats ?? 0n,
    checked: figures !== undefined,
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

function totalsOf(network: NetworkId, cards: readonly VaultCard[]): NetworkTotals {
  const readySats = sumSats(cards.map((card) => card.readySats));
  const checkedVaults = cards.filter(({ checked }) => checked).length;
  const oldest = cards.reduce((soFar, { checkedAt = -Infinity }) => Math.min(soFar, checkedAt), Infinity);
  return {
    network,
    lockedSats: sumSats(cards.map((card) => card.confirmedSats)) - readySats,
    readySats,
    pendingSats: sumSats(cards.map(({ pendingSats }) => pendingSats)),
    checked: checkedVaults === cards.length,
    checkedVaults,
    uncheckedVaults: cards.length - checkedVaults,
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

function backupGaps(content: Stored): BackupGaps {
  const { vaults, backedUpAt } = content;
  const lacking = vaults.filter(({ backup }) => backup === 'nothing');
  const isAtRisk = (record: VaultRecord): boolean => record.path === undefined || isOutsideUsualRange(record);
  const [atRisk, covered] = [lacking.filter(isAtRisk), lacking.filter((record) => !isAtRisk(record))];
  return {
    backedUpAt,
    atRiskVaultIds: atRisk.map(({ id }) => id),
    newVaults: covered.filter((record) => !isFunding(content, record)).length,
    changedVaults: vaults.filter(({ backup }) => backup === 'older').length,
  };
}
