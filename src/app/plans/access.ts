/** What the holder of a certificate can do with a vault, read from its ways. */
import type { LockState, VaultView, WayView } from '../../api/messages/vaults';
import { isOneLockedWay, needsOnlyKeys, type Way } from '../../common/kinds';
import { t } from '../../common/locale';
import { formatDuration } from '../../common/locks';

/** One key after one date, of which "locked until" is the whole truth. */
export function isPlainLock({ ways }: VaultView): boolean {
  return isOneLockedWay(ways);
}

export function isOursAlone(way: Way): boolean {
  return needsOnlyKeys(way) && way.parties.filter(({ held }) => held).length >= way.threshold;
}

export function isOursWithOthers(way: Way): boolean {
  return needsOnlyKeys(way) && way.parties.some(({ held }) => held) && !isOursAlone(way);
}

/** A key under a passphrase counts, since only one-key vaults have one. */
export function canRedeemAlone({ key, ways }: VaultView): boolean {
  return key === 'protected' || ways.some(isOursAlone);
}

export { takesDeposits } from '../../common/kinds';

export function heldParties({ ways }: VaultView): string[] {
  const held = ways.flatMap(({ parties }) => parties).filter(({ held }) => held);
  return [...new Set(held.map(({ name }) => name))];
}

/** The ways that a vault's `LockState` speaks of. */
export function ownWays({ ways }: VaultView): readonly WayView[] {
  const own = [ways.filter(isOursAlone), ways.filter(isOursWithOthers)];
  return own.find((some) => some.length > 0) ?? ways.filter(needsOnlyKeys);
}

export function accessInWords(vault: VaultView, { unlocked, secondsLeft }: LockState): string {
  if (isPlainLock(vault)) return unlocked ? t`Unlocked` : t`Locked for ${formatDuration(secondsLeft)}`;
  const wait = formatDuration(secondsLeft);
  if (canRedeemAlone(vault)) return unlocked ? t`You can redeem now` : t`Opens to you in ${wait}`;
  if (vault.key === 'held' && !vault.ways.some(isOursWithOthers)) return t`Your key is not enough`;
  if (vault.key === 'held') return unlocked ? t`Open, with others’ signatures` : t`Opens in ${wait}`;
  return unlocked ? t`Open to its key holders` : t`Opens in ${wait}`;
}
