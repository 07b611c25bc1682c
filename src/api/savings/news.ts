/** What a sync found, in words. A title names no vault and no amount, since the system shows it to anyone. */
import { formatAmount, sumSats } from '../../common/amounts';
import { t } from '../../common/locale';
import type { PaymentState, Wallet, WalletEvent } from '../../wallet/savings';
import { ladderGroups } from '../../wallet/savings/ladder-groups';
import type { News } from '../messages/savings';

const ABOUT_VAULTS = {
  deposit: () => t`A deposit has arrived`,
  'deposit-confirmed': () => t`A deposit is confirmed`,
  'deposit-dropped': () => t`A deposit was withdrawn before it was confirmed`,
  unlocked: () => t`A vault has unlocked`,
  'renew-soon': () => t`A vault needs renewing soon`,
};

function paymentNews(state: PaymentState): News[] {
  if (state === 'paid') return [{ title: t`A payment is confirmed`, detail: t`The coins have arrived.` }];
  const title = t`A payment did not go through`;
  if (state === 'stopped') return [{ title, detail: t`The wallet has stopped trying to send it.` }];
  if (state === 'failed') return [{ title, detail: t`Another transaction has spent its coins.` }];
  // Whoever is told that it failed will pay again.
  return state === 'unknown'
    ? [{ title: t`A payment has probably arrived`, detail: t`Check with the receiver before you pay again.` }]
    : [];
}

type VaultEvent = Exclude<WalletEvent, { type: 'payment' }>;

/** Deposits are news of the ladder, so that one fill is told once, and not for each of its vaults. */
function newsOfLadders({ content }: Wallet, events: readonly VaultEvent[]): Map<VaultEvent, News[]> {
  const told = new Map<VaultEvent, News[]>();
  const deposits = events.filter(({ type }) => type.startsWith('deposit'));
  for (const { id: ladderId, network, label, rungs, funding } of deposits.length > 0
    ? ladderGroups(content)
    : []) {
    const name = label || t`Your ladder`;
    const ids = new Set(rungs.map(({ id }) => id));
    for (const event of deposits) {
      if (told.has(event) || !(ids.has(event.savedId) || event.savedId === funding?.id)) continue;
      const title = ABOUT_VAULTS[event.type]();
      const alike = deposits.filter(({ type, savedId }) => type === event.type && ids.has(savedId));
      if (event.savedId === funding?.id) {
        const detail = t`${name}, at its funding address: ${formatAmount(event.sats, network)}.`;
        told.set(event, [{ title, detail, ladderId }]);
      } else if (alike.length > 1) {
        const detail = `${name}: ${formatAmount(sumSats(alike.map(({ sats }) => sats)), network)}.`;
        for (const each of alike) told.set(each, each === event ? [{ title, detail, ladderId }] : []);
      }
    }
  }
  return told;
}

/** Coins that have reached a swap have not reached its receiver, so the swap tells its own news. */
function isStepOfSwap({ content: { swaps, payments } }: Wallet, paymentId: string): boolean {
  const payment = payments.find(({ id }) => id === paymentId);
  const txids = payment?.attempts.flatMap((attempt) => attempt.txids) ?? [];
  return swaps.some(
    ({ address, facts }) =>
      address === payment?.destination ||
      facts.some((fact) => fact.type === 'signed' && txids.includes(fact.txid)),
  );
}

export function newsOf(wallet: Wallet, events: readonly WalletEvent[]): News[] {
  const vaults = new Map(wallet.content.vaults.map((record) => [record.id, record]));
  const ofLadders = newsOfLadders(
    wallet,
    events.filter((event) => event.type !== 'payment'),
  );
  return events.flatMap((event): News[] => {
    if (event.type === 'payment')
      return isStepOfSwap(wallet, event.paymentId) ? [] : paymentNews(event.state);
    const ofLadder = ofLadders.get(event);
    if (ofLadder) return ofLadder;
    const vault = vaults.get(event.savedId);
    if (!vault) return [];
    const name = vault.label || vault.addresses[0].address;
    const detail = `${name}: ${formatAmount(event.sats, vault.network)}.`;
    const isPending =
      event.type === 'deposit' &&
      vault.figures?.history.some(({ txid, height }) => txid === event.txid && height === null);
    const title = isPending ? t`A deposit is on its way` : ABOUT_VAULTS[event.type]();
    return [{ title, detail, savedId: vault.id }];
  });
}
