/** The kinds of vault, and who can spend one when, in words for people. */
import { countOf } from './counts';
import { formatList, t } from './locale';
import { formatDuration, formatLock, type LockChoice } from './locks';

/** One key after one date. These are the kinds that `create` makes. */
export const SIMPLE_KINDS = ['classic', 'segwit', 'taproot', 'bip46'] as const;
export const PLAN_KINDS = [
  'guardian',
  'take-back',
  'heir',
  'inheritance',
  'dated-inheritance',
  'shared',
] as const;
/** Made elsewhere, and only imported. */
export const FOREIGN_KINDS = ['script', 'descriptor', 'ark', 'lightning'] as const;

export type SimpleKind = (typeof SIMPLE_KINDS)[number];
export type PlanKind = (typeof PLAN_KINDS)[number];
export type VaultKind = SimpleKind | PlanKind | (typeof FOREIGN_KINDS)[number];

export const isPlanKind = (kind: VaultKind): kind is PlanKind => PLAN_KINDS.some((each) => each === kind);

export const KIND_LABELS: Readonly<Record<VaultKind, string>> = {
  get classic() {
    return t`Classic vault`;
  },
  get segwit() {
    return t`SegWit vault`;
  },
  get taproot() {
    return t`Taproot vault`;
  },
  get bip46() {
    return t`BIP 46 vault`;
  },
  get guardian() {
    return t`Guardian plan`;
  },
  get 'take-back'() {
    return t`Gift with take-back`;
  },
  get heir() {
    return t`Savings with an heir`;
  },
  get inheritance() {
    return t`Inheritance plan`;
  },
  get 'dated-inheritance'() {
    return t`Inheritance by date`;
  },
  get shared() {
    return t`Shared plan`;
  },
  get script() {
    return t`Time-lock script`;
  },
  get descriptor() {
    return t`Descriptor wallet`;
  },
  get ark() {
    return t`Ark output`;
  },
  get lightning() {
    return t`Lightning channel output`;
  },
};

/** A plan as the user typed it. `delay` is like "180 days" or "26000 blocks". */
export type PlanChoice =
  | { readonly kind: 'guardian'; readonly lock: LockChoice }
  | { readonly kind: 'take-back'; readonly lock: LockChoice; readonly takeBackLock: LockChoice }
  | { readonly kind: 'heir'; readonly lock: LockChoice; readonly heirLock: LockChoice }
  | { readonly kind: 'inheritance'; readonly delay: string }
  | { readonly kind: 'dated-inheritance'; readonly heirLock: LockChoice }
  | { readonly kind: 'shared'; readonly lock: LockChoice; readonly threshold: number };

/** How long a coin must sit unmoved (BIP 68). Seconds come in steps of 512. */
export interface Delay {
  readonly unit: 'blocks' | 'seconds';
  readonly value: number;
}

export interface Party {
  /** "Owner", "Guardian", "Key 2". */
  readonly name: string;
  /** This certificate holds the party's secret key. */
  readonly held: boolean;
}

/** Any `threshold` of the parties can spend, once the lock time and the delay have both passed. With none, anyone. */
export interface Way {
  readonly parties: readonly Party[];
  readonly threshold: number;
  /** 0 where there is none. */
  readonly locktime: number;
  readonly delay?: Delay;
  /** It takes a hash's preimage too, as a swap's claim does. Nestegg cannot spend this way. */
  readonly needsHiddenValue?: boolean;
  /** Nodes do not relay it, so Nestegg cannot spend this way. */
  readonly needsMiner?: boolean;
}

/** Whether the parties' keys are all that it takes. */
export function needsOnlyKeys({ needsHiddenValue, needsMiner }: Way): boolean {
  return !needsHiddenValue && !needsMiner;
}

export function isOpenToAnyone({ threshold, needsHiddenValue }: Way): boolean {
  return threshold === 0 && !needsHiddenValue;
}

/**
 * The address of an Ark or Lightning output came from another program, which knows nothing of later deposits. A
 * script that anyone can spend is no place for more coins, nor is a swap's, whose hidden value gets known.
 */
export function takesDeposits({ kind, ways }: { kind: VaultKind; ways: readonly Way[] }): boolean {
  const isExposed = ways.some(({ threshold, needsHiddenValue }) => threshold === 0 || needsHiddenValue);
  return kind !== 'ark' && kind !== 'lightning' && !isExposed;
}

/** One key after one lock time, so that "locked until" is the whole truth. */
export function isOneLockedWay([way, ...others]: readonly Way[]): boolean {
  return others.length === 0 && way?.parties.length === 1 && way.locktime > 0 && !way.delay;
}

export function formatDelay({ unit, value }: Delay): string {
  return unit === 'blocks'
    ? t`${countOf(value, 'block')} (about ${formatDuration(value * 600)})`
    : formatDuration(value);
}

function describeWho({ parties, threshold, needsHiddenValue, needsMiner }: Way): string {
  const names = formatList(parties.map(({ name }) => name));
  const signers =
    threshold < parties.length
      ? t`Any ${threshold} of ${names}`
      : threshold > 1
        ? t`${names} together`
        : names;
  const who =
    threshold === 0
      ? needsHiddenValue
        ? t`Anyone who knows a hidden value`
        : t`Anyone at all`
      : needsHiddenValue
        ? t`${signers}, with a hidden value`
        : signers;
  return needsMiner ? t`${who}, perhaps, with a miner’s help` : who;
}

/** "Owner and Guardian together, at any time". */
export function describeWay(way: Way, timeZone?: string): string {
  const { locktime, delay } = way;
  const who = describeWho(way);
  const lock = formatLock(locktime, timeZone);
  if (!delay) return locktime > 0 ? t`${who}, after ${lock}` : t`${who}, at any time`;
  return locktime > 0
    ? t`${who}, after ${lock} and once a coin has sat unmoved for ${formatDelay(delay)}`
    : t`${who}, once a coin has sat unmoved for ${formatDelay(delay)}`;
}
