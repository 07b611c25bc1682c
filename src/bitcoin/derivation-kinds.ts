/** The kinds of vault whose keys come from recovery words. Their paths are permanent. */
import { DAY, isHeightLock } from '../common/locks';
import type { Chain, NetworkId } from '../common/networks';
import { p2shAddress, type Address } from './addresses';
import type { PrivateKey } from './keys';
import { buildLockScript } from './lock-script';
import { classicVault, type Vault } from './vault';

export const HARDENED = 0x8000_0000;

/** Both ends are included, as days since 1970. */
export interface DayRange {
  readonly fromDay: number;
  readonly toDay: number;
}

export interface DerivedKind {
  readonly chains: readonly Chain[];
  /** The path of the parent of all its keys. */
  parentPath(coin: number): string;
  /** The path's last step. Undefined for a lock that the words do not cover. */
  childIndex(locktime: number): number | undefined;
  /** Every lock that a restore tries, the likeliest first. */
  locktimes(range: DayRange): number[];
  /** A restore asks for thousands, so this does no more than it must. */
  address(network: NetworkId, locktime: number, publicKey: Uint8Array): Address;
  vault(network: NetworkId, locktime: number, key: PrivateKey): Vault;
}

function monthStartsThenDays({ fromDay, toDay }: DayRange): number[] {
  const days = Array.from({ length: toDay - fromDay + 1 }, (_, offset) => (fromDay + offset) * DAY);
  const startsMonth = (time: number): boolean => new Date(time * 1000).getUTCDate() === 1;
  return [...days.filter(startsMonth), ...days.filter((time) => !startsMonth(time))];
}

/** `m/65'/coin'/kind'/day'` */
function keyPerDay(kindNumber: number): Pick<DerivedKind, 'parentPath' | 'childIndex' | 'locktimes'> {
  return {
    parentPath: (coin) => `m/65'/${coin}'/${kindNumber}'`,
    childIndex: (locktime) =>
      isHeightLock(locktime) || locktime % DAY !== 0 ? undefined : HARDENED + locktime / DAY,
    locktimes: monthStartsThenDays,
  };
}

const KINDS = {
  classic: {
    ...keyPerDay(0),
    chains: ['BTC', 'BCH'],
    address: (network, locktime, publicKey) =>
      p2shAddress(buildLockScript(locktime, publicKey).bytes, network),
    vault: classicVault,
  },
} satisfies Record<string, DerivedKind>;

export type DerivedKindName = keyof typeof KINDS;

export const DERIVED_KINDS: Readonly<Record<DerivedKindName, DerivedKind>> = KINDS;

export const DERIVED_KIND_NAMES = Object.keys(KINDS) as DerivedKindName[];
