/** The kinds of vault whose keys come from recovery words. Their paths are permanent. */
import { address as addresses, opcodes as op, script as scripts } from 'bitcoinjs-lib';
import { xOnlyPointAddTweak } from 'tiny-secp256k1';
import type { SimpleKind } from '../../common/kinds';
import { DAY, isHeightLock } from '../../common/locks';
import type { Chain, NetworkId } from '../../common/networks';
import { p2shAddress, p2wshAddress, type Address } from '../addresses';
import { leafHash, tapTweak, UNSPENDABLE_KEY } from '../vault/kinds/taproot';
import { buildLockScript } from '../locks/lock-script';
import { NETWORK_PARAMS } from '../networks';
import { scriptProblems } from '../problems';
import { xOnly } from '../vault/spend-path';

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
  /** That of `simpleVault`, without the descriptor parsing that a restore cannot afford thousands of times. */
  address(network: NetworkId, locktime: number, publicKey: Uint8Array): Address;
}

function monthStartsThenDays({ fromDay, toDay }: DayRange): number[] {
  const days = Array.from(
    { length: Math.max(0, toDay - fromDay + 1) },
    (_, offset) => (fromDay + offset) * DAY,
  );
  const startsMonth = (time: number): boolean => new Date(time * 1000).getUTCDate() === 1;
  return [...days.filter(startsMonth), ...days.filter((time) => !startsMonth(time))];
}

/** `m/65'/coin'/kind'/day'` */
function keyPerDay(
  kindNumber: number,
  lastDay = Infinity,
): Pick<DerivedKind, 'parentPath' | 'childIndex' | 'locktimes'> {
  return {
    parentPath: (coin) => `m/65'/${coin}'/${kindNumber}'`,
    childIndex: (locktime) =>
      isHeightLock(locktime) || locktime % DAY !== 0 ? undefined : HARDENED + locktime / DAY,
    locktimes: ({ fromDay, toDay }) => monthStartsThenDays({ fromDay, toDay: Math.min(toDay, lastDay) }),
  };
}

/** Miniscript has no later date. */
const LAST_MINISCRIPT_DAY = Math.floor(2 ** 31 / DAY);

/** `and_v(v:pk(K),after(N))` */
export function keyThenLock(key: Uint8Array, locktime: number): Uint8Array {
  return scripts.compile([
    key,
    op.OP_CHECKSIGVERIFY,
    scripts.number.encode(locktime),
    op.OP_CHECKLOCKTIMEVERIFY,
  ]);
}

function taprootAddress(network: NetworkId, locktime: number, publicKey: Uint8Array): Address {
  const merkleRoot = leafHash(keyThenLock(xOnly(publicKey), locktime));
  const tweaked = xOnlyPointAddTweak(UNSPENDABLE_KEY, tapTweak({ internalKey: UNSPENDABLE_KEY, merkleRoot }));
  if (!tweaked) throw scriptProblems.impossibleKey();
  return {
    address: addresses.toBech32(tweaked.xOnlyPubkey, 1, NETWORK_PARAMS[network].encoding.bech32),
    outputScript: scripts.compile([op.OP_1, tweaked.xOnlyPubkey]),
  };
}

/** The first of each month from 2020 to 2099, by index. */
const BIP46_LOCKTIMES = Array.from({ length: 960 }, (_, index) => Date.UTC(2020, index) / 1000);

export type DerivedKindName = SimpleKind;

export const DERIVED_KINDS: Readonly<Record<DerivedKindName, DerivedKind>> = {
  classic: {
    ...keyPerDay(0),
    chains: ['BTC', 'BCH'],
    address: (network, locktime, publicKey) =>
      p2shAddress(buildLockScript(locktime, publicKey).bytes, network),
  },
  segwit: {
    ...keyPerDay(1, LAST_MINISCRIPT_DAY),
    chains: ['BTC'],
    address: (network, locktime, publicKey) => p2wshAddress(keyThenLock(publicKey, locktime), network),
  },
  taproot: { ...keyPerDay(2, LAST_MINISCRIPT_DAY), chains: ['BTC'], address: taprootAddress },
  // Its last steps are not hardened: one printed key and the parent's xpub would give away all the others.
  bip46: {
    chains: ['BTC'],
    parentPath: (coin) => `m/84'/${coin}'/0'/2`,
    childIndex: (locktime) =>
      BIP46_LOCKTIMES.includes(locktime) ? BIP46_LOCKTIMES.indexOf(locktime) : undefined,
    locktimes: () => [...BIP46_LOCKTIMES],
    address: (network, locktime, publicKey) =>
      p2wshAddress(buildLockScript(locktime, publicKey, 'key').bytes, network),
  },
};

export const DERIVED_KIND_NAMES = Object.keys(DERIVED_KINDS) as DerivedKindName[];
