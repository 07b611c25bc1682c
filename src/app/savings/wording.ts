import { DestroyRef, inject, InjectionToken, signal } from '@angular/core';
import type { VaultCard } from '../../api/messages/savings';
import { formatGiftDay } from '../../common/gift-day';
import { KIND_LABELS } from '../../common/kinds';
import { t } from '../../common/locale';
import { formatDay, formatDuration, formatLock, isHeightLock } from '../../common/locks';

/** The time in milliseconds, fresh enough for countdowns and ages. */
export const NOW = new InjectionToken('now', {
  factory() {
    const now = signal(Date.now());
    const timer = setInterval(() => now.set(Date.now()), 30_000);
    inject(DestroyRef).onDestroy(() => clearInterval(timer));
    return now.asReadonly();
  },
});

export const dayOf = (milliseconds: number): string => formatDay(milliseconds / 1000);

/** The date as it was chosen, which is a UTC one. */
export function lockDay(locktime: number): string {
  return isHeightLock(locktime) ? formatLock(locktime) : formatDay(locktime, 'UTC');
}

/** The same, but a gift has the day on its card. */
export function dayOfCard({ locktime, day }: VaultCard): string {
  return day ? formatGiftDay(day) : lockDay(locktime);
}

export function nameOf(card: VaultCard): string {
  const { label, locktime, kind, isFunding } = card;
  if (isFunding) return label || t`A ladder’s funding address`;
  return label || (locktime > 0 ? t`Vault for ${dayOfCard(card)}` : KIND_LABELS[kind]);
}

/** Only the chain can say "unlocked". */
export function countdownOf(
  { unlocked, unlocksAt, locktime, confirmedSats, checkedAt, isFunding }: VaultCard,
  now: number,
): string {
  if (isFunding) return t`Not locked`;
  if (unlocked) return t`Unlocked`;
  if (unlocksAt === undefined) return t`Locked`;
  // With no date, the lock is a waiting period, which counts from a confirmed deposit.
  if (locktime === 0 && checkedAt !== undefined && confirmedSats === 0n) return t`The wait has not started`;
  const secondsLeft = unlocksAt - now / 1000;
  return secondsLeft > 0 ? t`${formatDuration(secondsLeft)} to go` : t`Due to open`;
}

export function ageOf(checkedAt: number | undefined, now: number): string {
  if (checkedAt === undefined) return t`Not checked yet`;
  const seconds = (now - checkedAt) / 1000;
  return seconds < 60 ? t`Checked just now` : t`Checked ${formatDuration(seconds)} ago`;
}

/** By the wallet's own screens, with no passphrase and nobody else's signature. */
export function isRedeemable({
  unlocked,
  key,
  needsCosigners,
  confirmedSats,
  pendingSats,
}: VaultCard): boolean {
  return unlocked && key === 'held' && !needsCosigners && confirmedSats + pendingSats > 0n;
}
