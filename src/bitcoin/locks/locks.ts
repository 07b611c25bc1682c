/** Choosing a lock time, and telling when the chain has passed it. */
import { FIRST_TIME_LOCK, formatDuration, formatLock, isHeightLock, YEAR } from '../../common/locks';
import type { LockChoice } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import { parseMoment, type TimeZone } from './dates';
import { NETWORK_PARAMS } from '../networks';
import { lockProblems } from '../problems';

/** 1 January 2106. The field itself ends five weeks later, which leaves time to redeem. */
export const LAST_TIME_LOCK = 4_291_747_200;

/** A longer lock is more often a slip than a wish. */
const DISTANT_SECONDS = 25 * YEAR;

export interface ChainPosition {
  readonly height: number;
  readonly medianTimePast: number;
}

export function parseLock(choice: LockChoice, timeZone: TimeZone, nowMs?: number): number {
  if ('height' in choice) return parseHeight(choice.height);
  const time = parseMoment(choice.until, timeZone, nowMs);
  if (time < FIRST_TIME_LOCK) throw lockProblems.tooEarly();
  if (time > LAST_TIME_LOCK) throw lockProblems.tooLate();
  return time;
}

function parseHeight(text: string): number {
  const clean = text.normalize('NFKC').trim();
  if (!/^(\d{1,20}|[1-9]\d{0,2}([ ,._']\d{3}){1,5})$/.test(clean)) throw lockProblems.notAHeight();
  const digits = clean.replace(/\D/g, '');
  const height = Number(digits);
  if (height === 0) throw lockProblems.notAHeight();
  if (!isHeightLock(height)) throw lockProblems.timeAsHeight({ value: digits });
  return height;
}

/** In Unix seconds, without a network. Undefined for a height on a chain with no steady pace. */
export function estimateUnlockTime(locktime: number, network: NetworkId): number | undefined {
  if (!isHeightLock(locktime)) return locktime;
  const clock = NETWORK_PARAMS[network].blockClock;
  return clock && clock.time + (locktime - clock.height) * clock.secondsPerBlock;
}

export interface LockAllowances {
  readonly allowPast?: boolean;
  readonly allowDistant?: boolean;
}

/** Refuses a new lock that is probably a mistake. `now` is in Unix seconds. */
export function checkNewLock(locktime: number, network: NetworkId, now: number, allow: LockAllowances): void {
  const unlocksAt = estimateUnlockTime(locktime, network);
  if (unlocksAt === undefined) return;
  const lock = formatLock(locktime, 'UTC');
  if (unlocksAt <= now && !allow.allowPast) throw lockProblems.inPast({ lock });
  if (unlocksAt - now > DISTANT_SECONDS && !allow.allowDistant) {
    const year = new Date(unlocksAt * 1000).getUTCFullYear();
    throw lockProblems.tooFar({ lock, year, duration: formatDuration(unlocksAt - now) });
  }
}

/** Whether a node takes the spend now. A time must be strictly behind the median time past (BIP 113). */
export function isUnlocked(locktime: number, tip: ChainPosition): boolean {
  return isHeightLock(locktime) ? tip.height >= locktime : tip.medianTimePast > locktime;
}

/** An estimate from the chain's own position; 0 once unlocked. */
export function secondsUntilUnlock(locktime: number, tip: ChainPosition, network: NetworkId): number {
  if (isUnlocked(locktime, tip)) return 0;
  const secondsPerBlock = NETWORK_PARAMS[network].blockClock?.secondsPerBlock ?? 600;
  return isHeightLock(locktime)
    ? (locktime - tip.height) * secondsPerBlock
    : Math.max(locktime - tip.medianTimePast, secondsPerBlock);
}
