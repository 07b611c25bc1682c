/** A wallet's vaults, as a command's result. */
import { formatAmount } from '../../common/amounts';
import { countOf } from '../../common/counts';
import { distinctWarnings, type Warning } from '../../common/errors';
import { KIND_LABELS, SIMPLE_KINDS } from '../../common/kinds';
import { formatDuration, formatLock, formatTime } from '../../common/locks';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { payeeOf } from '../../wallet/payments/views';
import type { LadderCard, NetworkTotals, PaymentCard, VaultCard, Wallet } from '../../wallet/savings';
import { fileWarnings } from '../../wallet/savings/file/problems';
import { warnings as ladderWarnings } from '../../wallet/savings/ladder-problems';
import type { Report } from '../command';
import { savings } from './wallet-access';

/** A plan or a foreign script may have a way that opens sooner, as the other side of a swap does. */
function lockWords({ kind, key, unlocked }: VaultCard): string {
  if (SIMPLE_KINDS.some((simple) => simple === kind)) return unlocked ? 'unlocked since' : 'locked until';
  if (key === 'none') return unlocked ? 'one way open since' : 'one way opens after';
  return unlocked ? 'open to you since' : 'opens to you after';
}

function vaultLines(card: VaultCard): string[] {
  const { network, confirmedSats, pendingSats } = card;
  const facts = [
    card.checkedAt === undefined ? 'not checked yet' : formatAmount(confirmedSats, network),
    pendingSats > 0n && `${formatAmount(pendingSats, network)} pending`,
    card.isFunding
      ? "a ladder's funding address, not locked"
      : card.kind !== 'classic' && KIND_LABELS[card.kind],
    card.locktime > 0
      ? `${lockWords(card)} ${formatLock(card.locktime, 'UTC')}`
      : card.checked && `${formatAmount(card.readySats, network)} ready`,
    card.renewBy !== undefined && `renew by ${formatTime(card.renewBy, 'UTC')}`,
    card.needsCosigners && 'others must sign too',
    card.key === 'none' ? 'watch only' : !card.coveredByWords && 'not covered by the words',
    card.archived && 'archived',
  ];
  return [`${card.address}  ${card.label}`.trim(), `  ${facts.filter(Boolean).join('; ')}`];
}

function ladderLines({ id, label, network, savedIds, funding, nextUnlock, ...card }: LadderCard): string[] {
  const amount = formatAmount(card.confirmedSats, network);
  const facts = [
    countOf(savedIds.length, 'vault'),
    card.uncheckedVaults === 0 ? amount : card.confirmedSats > 0n ? `at least ${amount}` : 'not checked yet',
    card.pendingSats > 0n && `${formatAmount(card.pendingSats, network)} pending`,
    nextUnlock === undefined ? 'all unlocked' : `next unlock ${formatLock(nextUnlock, 'UTC')}`,
    funding && (funding.coveredByWords ? `funding address ${funding.address}` : 'from other recovery words'),
  ];
  return [`Ladder ${id}  ${label}`.trim(), `  ${facts.filter(Boolean).join('; ')}`];
}

function totalLine(
  { network, lockedSats, readySats, pendingSats, checkedAt, checkedVaults }: NetworkTotals,
  now: number,
): string {
  const [locked, ready, pending] = [lockedSats, readySats, pendingSats].map((sats) =>
    checkedAt !== undefined
      ? formatAmount(sats, network)
      : sats > 0n
        ? `at least ${formatAmount(sats, network)}`
        : 'an unknown amount',
  );
  if (checkedVaults === 0) return `${NETWORKS[network].label}: not checked yet. Run nestegg wallet sync.`;
  const age =
    checkedAt === undefined
      ? 'Not all were checked: run nestegg wallet sync.'
      : `Checked ${now - checkedAt < 60_000 ? 'just now' : `${formatDuration((now - checkedAt) / 1000)} ago`}.`;
  return `${NETWORKS[network].label}: ${locked} locked, ${ready} ready, ${pending} pending. ${age}`;
}

function paymentLine(card: PaymentCard): string {
  const { state, amountSats, network, note } = card;
  const standing =
    state === 'unsent'
      ? 'Signed, not sent yet'
      : state === 'sent'
        ? 'Waiting to confirm'
        : 'Its rest is still moving';
  const txid = card.stopTxid ?? card.speedUpTxid ?? card.txids.at(-1);
  return `${standing}: ${formatAmount(amountSats, network)} to ${payeeOf(card)} (${txid}). ${note ?? ''}`.trim();
}

export async function reportVaults(
  wallet: Wallet,
  network: NetworkId | undefined,
  warnings: readonly Warning[] = [],
): Promise<Report> {
  const all = (await savings()).overview(wallet);
  const only = <T extends { readonly network: NetworkId }>(items: readonly T[]): T[] =>
    items.filter((item) => network === undefined || item.network === network);
  const [vaults, totals, redemptions] = [only(all.vaults), only(all.totals), only(all.openRedemptions)];
  const ladders = only(all.ladders);
  const summary = [
    ...ladders.flatMap(ladderLines),
    ...totals.map((each) => totalLine(each, wallet.now())),
    ...only(all.openPayments).toReversed().map(paymentLine),
  ];
  return {
    json: { vaults, ladders, totals, redemptions },
    lines: vaults.length > 0 ? [...vaults.flatMap(vaultLines), '', ...summary] : ['No vaults.'],
    warnings: distinctWarnings([
      ...(wallet.needsRepair ? [fileWarnings.usingSpare()] : []),
      ...warnings,
      ...(vaults.some(({ isFunding }) => isFunding) ? [ladderWarnings.notLocked()] : []),
      ...vaults.flatMap((card) => card.warnings),
    ]),
  };
}
