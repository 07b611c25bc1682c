/** Picks, for each coin, the cheapest path that is open now and that the signers at hand can take. */
import {
  cheapestFirst,
  heldSigners,
  inputByPath,
  signablePaths,
  type Input,
} from '../../bitcoin/spend/inputs';
import { isUnlocked, secondsUntilUnlock, type ChainPosition } from '../../bitcoin/locks/locks';
import { keyProblems } from '../../bitcoin/problems';
import { walkProblems } from '../../bitcoin/script/problems';
import { signersOf, type SpendPath } from '../../bitcoin/vault/spend-path';
import { secretsOf, type Vault, type VaultAddress } from '../../bitcoin/vault/vault';
import { pathsByWay } from '../../bitcoin/vault/ways';
import type { Countdown, VaultCoin } from './holdings';
import { problems } from '../problems';

export interface PathChoice {
  /** Others will sign, through a PSBT, so paths that need their keys count too. */
  readonly withCosigners?: boolean;
  /** Only this one of `waysOf(vault)`. */
  readonly way?: number;
}

/** Cheapest first. */
export function usablePaths(
  vault: Vault,
  address: VaultAddress,
  { withCosigners, way }: PathChoice,
): SpendPath[] {
  const offered = way === undefined ? address.paths : pathsByWay(address)[way];
  if (!offered) throw problems.noSuchWay();
  if (withCosigners) {
    // An heir who builds a PSBT means the heir's path, although the owner's is cheaper.
    const held = heldSigners(vault, address);
    const ours = offered.filter((path) => signersOf(path).some(({ id }) => held.has(id)));
    return cheapestFirst(ours.length > 0 ? ours : offered, address);
  }
  const signable = new Set(signablePaths(vault, address));
  const usable = offered.filter((path) => signable.has(path));
  if (usable.length > 0) return cheapestFirst(usable, address);
  if (secretsOf(vault).length === 0) throw keyProblems.missing();
  throw heldSigners(vault, address).size > 0 ? problems.needsCosigners() : walkProblems.keyNeedsMore();
}

/** Refuses when every usable path has a lock time that the chain has not passed. */
export function refuseIfLocked(vault: Vault, choice: PathChoice, tip: ChainPosition): void {
  const waits = usablePaths(vault, vault.addresses[0], choice).map(({ locktime }) => ({
    locktime,
    secondsLeft: secondsUntilUnlock(locktime, tip, vault.network),
  }));
  const soonest = waits.reduce((best, wait) => (wait.secondsLeft < best.secondsLeft ? wait : best));
  if (isUnlocked(soonest.locktime, tip)) return;
  throw problems.stillLocked({ ...soonest, height: tip.height, medianTimePast: tip.medianTimePast });
}

export interface ChosenPaths {
  readonly open: readonly { readonly coin: VaultCoin; readonly input: Input }[];
  /** Coins that have not sat long enough. */
  readonly waiting: readonly { readonly valueSats: bigint; readonly secondsLeft: number }[];
}

export function choosePaths(
  coins: readonly VaultCoin[],
  choice: PathChoice,
  countdown: Countdown,
): ChosenPaths {
  const usable = new Map<VaultAddress, SpendPath[]>();
  const open = [];
  const waiting = [];
  for (const coin of coins) {
    const { vault, from, valueSats } = coin;
    const paths = usable.get(from) ?? usablePaths(vault, from, choice);
    usable.set(from, paths);
    const path = paths.find((each) => countdown(each, coin) === 0);
    if (path) open.push({ coin, input: inputByPath(vault, from, path, coin) });
    else waiting.push({ valueSats, secondsLeft: Math.min(...paths.map((each) => countdown(each, coin))) });
  }
  return { open, waiting };
}
