/** What a vault's kind and lock mean for coins that are about to be sent to it. */
import { estimateUnlockTime } from '../bitcoin/locks/locks';
import { maxVsize } from '../bitcoin/spend/sizes';
import { maxSize } from '../bitcoin/vault/spend-path';
import type { Vault } from '../bitcoin/vault/vault';
import { alreadyUnlockedWarning, smallDepositWarning } from '../common/deposits';
import type { Warning } from '../common/errors';

const P2WPKH_SCRIPT = new Uint8Array(22);

/** Of a transaction that takes one deposit out, by the vault's dearest way. */
export function redeemVsize({ addresses: [{ paths, type }] }: Vault): number {
  return paths.reduce((most, path) => Math.max(most, maxVsize([maxSize(path, type)], [P2WPKH_SCRIPT])), 0);
}

/** One warning at most, for the smallest of the amounts. */
export function smallDepositWarnings(vault: Vault, amounts: readonly bigint[]): Warning[] {
  if (amounts.length === 0) return [];
  const least = amounts.reduce((a, b) => (b < a ? b : a));
  const warning = smallDepositWarning(least, redeemVsize(vault), vault.network);
  return warning ? [warning] : [];
}

/** For a new vault with one lock. It goes by the clock, `now` in milliseconds, since creating asks no source. */
export function newVaultWarnings(vault: Vault, now: number, suggestedSats?: bigint): Warning[] {
  const unlocksAt = estimateUnlockTime(vault.script.locktime, vault.network) ?? Infinity;
  return [
    ...(unlocksAt <= now / 1000 ? [alreadyUnlockedWarning()] : []),
    ...smallDepositWarnings(vault, suggestedSats ? [suggestedSats] : []),
  ];
}
