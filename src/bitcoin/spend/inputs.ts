/** A coin together with the path that spends it. Planning needs to know nothing else about a vault. */
import { equalBytes } from '../bytes';
import type { Outpoint } from '../outpoint';
import { spendProblems } from '../problems';
import { inputWeight, type InputSize } from './sizes';
import { maxSize, signersOf, type SpendPath } from '../vault/spend-path';
import { heldKey, type Vault, type VaultAddress } from '../vault/vault';

export interface FundedOutput extends Outpoint {
  readonly valueSats: bigint;
  readonly outputScript: Uint8Array;
}

export interface Input extends Outpoint, InputSize {
  readonly valueSats: bigint;
  readonly vault: Vault;
  readonly from: VaultAddress;
  readonly path: SpendPath;
  /** The least `nLockTime` that the path takes. */
  readonly locktime: number;
  readonly hasZeroLock?: boolean;
  readonly sequence: number;
}

/** Turns `nLockTime` on, allows a replacement with a higher fee, and sets no relative lock. */
const PLAIN_SEQUENCE = 0xffff_fffd;

export function inputByPath(vault: Vault, from: VaultAddress, path: SpendPath, coin: FundedOutput): Input {
  if (!equalBytes(from.outputScript, coin.outputScript)) {
    throw spendProblems.failedCheck({ rule: 'a coin belongs to another address' });
  }
  const { txid, vout, valueSats } = coin;
  const sequence = path.sequence || PLAIN_SEQUENCE;
  return {
    txid,
    vout,
    valueSats,
    vault,
    from,
    path,
    locktime: path.locktime,
    hasZeroLock: path.hasZeroLock,
    sequence,
    ...maxSize(path, from.type),
  };
}

/** Spends by the cheapest path that our keys can sign, whether or not it is open yet. */
export function inputFor(vault: Vault, coin: FundedOutput): Input {
  const from =
    vault.addresses.find(({ outputScript }) => equalBytes(outputScript, coin.outputScript)) ??
    vault.addresses[0];
  const [path = from.paths[0]] = cheapestFirst(signablePaths(vault, from), from);
  return inputByPath(vault, from, path, coin);
}

/** The paths for which we hold every key. */
export function signablePaths(vault: Vault, address: VaultAddress): SpendPath[] {
  const held = heldSigners(vault, address);
  return address.paths.filter((path) => signersOf(path).every(({ id }) => held.has(id)));
}

export function heldSigners(vault: Vault, { paths, type }: VaultAddress): Set<string> {
  const signers = new Map(paths.flatMap(signersOf).map((signer) => [signer.id, signer]));
  return new Set([...signers.values()].filter((signer) => heldKey(vault, signer, type)).map(({ id }) => id));
}

/** A path with no signature comes last: anyone who sees such a spend can turn it to another address. */
export function cheapestFirst(paths: readonly SpendPath[], { type }: VaultAddress): SpendPath[] {
  const isUnsigned = (path: SpendPath): number => Number(signersOf(path).length === 0);
  return [...paths].sort(
    (a, b) => isUnsigned(a) - isUnsigned(b) || inputWeight(maxSize(a, type)) - inputWeight(maxSize(b, type)),
  );
}
