/** What a deposit code holds, and what to warn of before and after coins are sent to it. */
import { formatAmount, formatCoins } from './amounts';
import type { Warning } from './errors';
import { t } from './locale';
import { NETWORKS, type Chain, type NetworkId } from './networks';

/** What one transaction has paid to an address. */
export interface Deposit {
  readonly txid: string;
  readonly sats: bigint;
  readonly isConfirmed: boolean;
}

/** What a deposit QR code holds. Practice addresses get no scheme, so that no real wallet offers to pay them. */
export function depositUri(address: string, network: NetworkId, amountSats?: bigint): string {
  if (network === 'practice') return `practice coins only ${address}`;
  const scheme = NETWORKS[network].chain === 'BTC' ? 'bitcoin:' : '';
  return `${scheme}${address}${amountSats ? `?amount=${formatCoins(amountSats)}` : ''}`;
}

/** In sat/vB. Not today's rate: the fee is paid on a day years away, which may be a busy one. */
const BUSY_FEE_RATE: Readonly<Record<Chain, number>> = { BTC: 100, BCH: 5 };

/** A deposit is too small when that fee would take one part in this many. */
const TOO_LARGE_A_SHARE = 3n;

/** `vsize` is that of a transaction which spends this deposit alone. */
export function smallDepositWarning(sats: bigint, vsize: number, network: NetworkId): Warning | undefined {
  const feeSats = BigInt(vsize * BUSY_FEE_RATE[NETWORKS[network].chain]);
  if (feeSats * TOO_LARGE_A_SHARE < sats) return undefined;
  const [amount, fee] = [formatAmount(sats, network), formatAmount(feeSats, network)];
  const message =
    feeSats >= sats
      ? t`${amount} is a small deposit. On a busy day, the fee to take it out could be ${fee}, which is all of it. Fewer, larger deposits cost less.`
      : t`${amount} is a small deposit. On a busy day, the fee to take it out could be ${fee}, or ${(100n * feeSats) / sats}% of it. Fewer, larger deposits cost less.`;
  return { code: 'SMALL_DEPOSIT', message };
}

export function alreadyUnlockedWarning(): Warning {
  return {
    code: 'ALREADY_UNLOCKED',
    message: t`This vault has already unlocked. Coins sent to it are not locked, and can be taken out at once.`,
  };
}
