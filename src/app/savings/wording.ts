import { DestroyRef, inject, InjectionToken, signal } from '@angular/core';
import type { VaultCard } from '../../api/messages/savings';
import { formatDuration, formatLock, isHeightLock } from '../../common/locks';

/** The time in milliseconds, fresh enough for countdowns and ages. */
export const NOW = new InjectionToken('now', {
  factory() {
    const now = signal(Date.now());
    const timer = setInterval(() => now.set(Date.now()), 30_000);
    inject(DestroyRef).onDestroy(() => clearInterval(timer));
    return now.asReadonly();
  },
});

const LONG_DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long' });
const LONG_UTC_DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

export const dayOf = (milliseconds: number): string => LONG_DAY.format(milliseconds);

/** The date as it was chosen, which is a UTC one. */
export function lockDay(locktime: number): string {
  return isHeightLock(locktime) ? formatLock(locktime) : LONG_UTC_DAY.format(locktime * 1000);
}

export function nameOf({ label, locktime }: VaultCard): string {
  return label || `Vault for ${lockDay(locktime)}`;
}

/** Only the chain can say "unlocked". */
export function countdownOf({ unlocked, unlocksAt }: VaultCard, now: number): string {
  if (unlocked) return 'Unlocked';
  if (unlocksAt === undefined) return 'Locked';
  const secondsLeft = unlocksAt - now / 1000;
  return secondsLeft > 0 ? `${formatDuration(secondsLeft)} to go` : 'Due to open';
}

export function ageOf(checkedAt: number | undefined, now: number): string {
  if (checkedAt === undefined) return 'Not checked yet';
  const seconds = (now - checkedAt) / 1000;
  return seconds < 60 ? 'Checked just now' : `Checked ${formatDuration(seconds)} ago`;
}

export function isRedeemable({ unlocked, key, confirmedSats, pendingSats }: VaultCard): boolean {
  return unlocked && key === 'held' && confirmedSats + pendingSats > 0n;
}
