/** Whether a stored vault's coins can move, from its index and the last tip alone. */
import {
  RENEWAL_NOTICE,
  renewalNotice,
  fromSequence,
  secondsUntilAged,
  type CoinAge,
} from '../../bitcoin/locks/delays';
import { heldSigners, signablePaths } from '../../bitcoin/spend/inputs';
import { secondsUntilUnlock, type ChainPosition } from '../../bitcoin/locks/locks';
import { totalSats } from '../../bitcoin/spend/drafts';
import { signersOf, type SpendPath } from '../../bitcoin/vault/spend-path';
import type { Vault } from '../../bitcoin/vault/vault';
import { isHeightLock } from '../../common/locks';
import type { Figures, VaultRecord } from './file/content';

export type LockIndex = Pick<VaultRecord, 'ways' | 'othersDelays' | 'othersLocktime'>;

export interface Readiness {
  readonly unlocked: boolean;
  /** Of the confirmed coins. */
  readonly readySats: bigint;
  /** Until the next coin can move; 0 when all can. */
  readonly secondsLeft: number;
  /** Until an heir can spend a coin. */
  readonly secondsToRenew?: number;
  readonly renewalDue: boolean;
}

const isLocked = ({ locktime, sequence }: SpendPath): boolean => locktime > 0 || sequence > 0;

/** The ways that our keys can sign. Where there is none, those that need no one's consent: the locked ones. */
export function lockIndexOf(vault: Vault): LockIndex & Pick<VaultRecord, 'locktime' | 'needsCosigners'> {
  const [address] = vault.addresses;
  const held = heldSigners(vault, address);
  const own = signablePaths(vault, address);
  const paths = [own, address.paths.filter(isLocked)].find((some) => some.length > 0) ?? address.paths;
  const ways = new Map(
    paths.map(({ locktime, sequence }) => [`${locktime} ${sequence}`, { locktime, sequence }]),
  );
  const canRenew = own.some(({ sequence }) => sequence === 0);
  const others = address.paths.filter(
    (path) => path.sequence > 0 && !signersOf(path).every(({ id }) => held.has(id)),
  );
  const isDatedOwner = vault.kind === 'dated-inheritance' && own.length > 0 && !own.some(isLocked);
  return {
    locktime: Math.min(...[...ways.values()].map(({ locktime }) => locktime)),
    needsCosigners: held.size > 0 && own.length === 0,
    ways: [...ways.values()],
    othersDelays: canRenew ? [...new Set(others.map(({ sequence }) => sequence))] : [],
    othersLocktime: isDatedOwner ? vault.script.locktime : undefined,
  };
}

/** Under these, each coin has a clock of its own. */
export function delaysOf({ ways, othersDelays }: LockIndex): number[] {
  return [...ways.map(({ sequence }) => sequence).filter((sequence) => sequence > 0), ...othersDelays];
}

/** Whether only the chain's position tells when it unlocks. */
export function goesByChain({ ways }: LockIndex): boolean {
  return ways.some(({ locktime, sequence }) => sequence > 0 || isHeightLock(locktime));
}

export function readinessOf(
  { network, ways, othersDelays, othersLocktime }: LockIndex & Pick<VaultRecord, 'network'>,
  figures: Pick<Figures, 'confirmedSats' | 'clocks'> | undefined,
  tip: ChainPosition,
): Readiness {
  const waitOf = (coin: CoinAge): number =>
    Math.min(
      ...ways.map(({ locktime, sequence }) =>
        Math.max(
          secondsUntilUnlock(locktime, tip, network),
          secondsUntilAged(fromSequence(sequence), coin, tip),
        ),
      ),
    );
  const forNewCoin = waitOf({ height: null });
  const confirmed = (figures?.clocks ?? []).filter(({ height }) => height !== null);
  const ready = confirmed.filter((coin) => waitOf(coin) === 0);
  const soonest = (waits: readonly number[]): number => waits.reduce((a, b) => Math.min(a, b), Infinity);
  const renewals = othersDelays.map(fromSequence).map((delay) => ({
    left: soonest(confirmed.map((coin) => secondsUntilAged(delay, coin, tip))),
    notice: renewalNotice(delay),
  }));
  if (othersLocktime !== undefined && figures?.confirmedSats)
    renewals.push({ left: secondsUntilUnlock(othersLocktime, tip, network), notice: RENEWAL_NOTICE });
  const secondsToRenew = soonest(renewals.map(({ left }) => left));
  return {
    unlocked: forNewCoin === 0 || ready.length > 0,
    readySats: forNewCoin === 0 ? (figures?.confirmedSats ?? 0n) : totalSats(ready),
    secondsLeft: soonest([forNewCoin, ...confirmed.map(waitOf).filter((wait) => wait > 0)]),
    secondsToRenew: Number.isFinite(secondsToRenew) ? secondsToRenew : undefined,
    renewalDue: renewals.some(({ left, notice }) => left <= notice),
  };
}
