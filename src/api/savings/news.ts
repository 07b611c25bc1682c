/** What a sync found, in words. A title names no vault and no amount, since the system shows it to anyone. */
import { formatAmount } from '../../common/amounts';
import { t } from '../../common/locale';
import type { PaymentState, Wallet, WalletEvent } from '../../wallet/savings';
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

export function newsOf(wallet: Wallet, events: readonly WalletEvent[]): News[] {
  const vaults = new Map(wallet.content.vaults.map((record) => [record.id, record]));
  return events.flatMap((event): News[] => {
    if (event.type === 'payment') return paymentNews(event.state);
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
