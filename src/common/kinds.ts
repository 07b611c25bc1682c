/** The kinds of vault, and who can spend one when, in words for people. */
import { countOf, formatDuration, formatLock, type LockChoice } from './locks';

/** One key after one date. These are the kinds that `create` makes. */
export const SIMPLE_KINDS = ['classic', 'segwit', 'taproot', 'bip46'] as const;
export const PLAN_KINDS = ['guardian', 'take-back', 'inheritance', 'shared'] as const;
/** Made elsewhere, and only imported. */
export const FOREIGN_KINDS = ['script', 'descriptor', 'ark', 'lightning'] as const;

export type SimpleKind = (typeof SIMPLE_KINDS)[number];
export type PlanKind = (typeof PLAN_KINDS)[number];
export type VaultKind = SimpleKind | PlanKind | (typeof FOREIGN_KINDS)[number];

export const KIND_LABELS: Readonly<Record<VaultKind, string>> = {
  classic: 'Classic vault',
  segwit: 'SegWit vault',
  taproot: 'Taproot vault',
  bip46: 'BIP 46 vault',
  guardian: 'Guardian plan',
  'take-back': 'Gift with take-back',
  inheritance: 'Inheritance plan',
  shared: 'Shared plan',
  script: 'Time-lock script',
  descriptor: 'Descriptor wallet',
  ark: 'Ark output',
  lightning: 'Lightning channel output',
};

/** A plan as the user typed it. `delay` is like "180 days" or "26000 blocks". */
export type PlanChoice =
  | { readonly kind: 'guardian'; readonly lock: LockChoice }
  | { readonly kind: 'take-back'; readonly lock: LockChoice; readonly takeBackLock: LockChoice }
  | { readonly kind: 'inheritance'; readonly delay: string }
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

/** Any `threshold` of the parties can spend, once the lock time and the delay have both passed. */
export interface Way {
  readonly parties: readonly Party[];
  readonly threshold: number;
  /** 0 where there is none. */
  readonly locktime: number;
  readonly delay?: Delay;
}

export function formatDelay({ unit, value }: Delay): string {
  return unit === 'blocks'
    ? `${countOf(value, 'block')} (about ${formatDuration(value * 600)})`
    : formatDuration(value);
}

/** "Owner and Guardian together, at any time". */
export function describeWay({ parties, threshold, locktime, delay }: Way, timeZone?: string): string {
  const names = new Intl.ListFormat('en-GB').format(parties.map(({ name }) => name));
  const who =
    threshold < parties.length ? `Any ${threshold} of ${names}` : threshold > 1 ? `${names} together` : names;
  const conditions = [
    ...(locktime > 0 ? [`after ${formatLock(locktime, timeZone)}`] : []),
    ...(delay ? [`once a coin has sat unmoved for ${formatDelay(delay)}`] : []),
  ];
  return `${who}, ${conditions.join(' and ') || 'at any time'}`;
}
