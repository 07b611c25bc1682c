/** The lock of a gift that is made in the app: a date alone means the start of that day where the giver lives. */
import { Temporal } from 'temporal-polyfill';
import { isDateAlone } from '../../bitcoin/locks/dates';
import { parseLock } from '../../bitcoin/locks/locks';
import { provenDay, utcDayOf } from '../../common/gift-day';
import type { SimpleKind } from '../../common/kinds';
import type { LockChoice } from '../../common/locks';
import type { Clock } from './create';

export interface GiftLock {
  readonly locktime: number;
  /** Absent for a time of day or a block height. */
  readonly day?: string;
}

/** A BIP 46 vault can open only at 00:00 UTC, so there the day starts in UTC. */
export function giftLockOf(lock: LockChoice, kind: SimpleKind, clock: Clock): GiftLock {
  const timeZone = clock.timeZone();
  const asTyped = parseLock(lock, timeZone, clock.now());
  if (!('until' in lock) || !isDateAlone(lock.until)) return { locktime: asTyped };
  const day = utcDayOf(asTyped);
  if (kind === 'bip46') return { locktime: asTyped, day };
  // Temporal gives the day's first moment, also where a clock change skips its midnight or repeats it.
  const start = Temporal.PlainDate.from(day).toZonedDateTime(timeZone).epochMilliseconds / 1000;
  // Read again, since the shift may have crossed the last time that a lock can hold.
  const locktime = parseLock({ until: String(start) }, timeZone);
  return { locktime, day: provenDay(day, locktime) };
}
