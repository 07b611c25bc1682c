/** A swap's lockup: a Taproot output that one side claims with a preimage, or the other takes back after a height. */
import { ripemd160 } from '@noble/hashes/legacy.js';
import { keyAggExport, keyAggregate } from '@scure/btc-signer/musig2.js';
import { opcodes as op, script as scripts } from 'bitcoinjs-lib';
import type { NetworkId } from '../../common/networks';
import type { Address } from '../addresses';
import { controlBlockFor, taprootOutput, type ScriptTree } from '../vault/kinds/taproot';
import { signerOf, xOnly, type SpendPath, type VaultAddress } from '../vault/spend-path';

/** `in`: from Lightning to the chain, and we claim. `out`: from the chain to Lightning, and the provider claims. */
export type SwapDirection = 'in' | 'out';

export interface LockupTerms {
  readonly network: NetworkId;
  readonly direction: SwapDirection;
  /** Both compressed, as the key aggregation takes in their parity. */
  readonly ownKey: Uint8Array;
  readonly providerKey: Uint8Array;
  /** The SHA-256 of the preimage. */
  readonly paymentHash: Uint8Array;
  readonly refundHeight: number;
}

export interface Lockup extends Address {
  readonly claimLeaf: Uint8Array;
  readonly refundLeaf: Uint8Array;
  readonly taproot: NonNullable<VaultAddress['taproot']>;
}

const PREIMAGE_BYTES = 32;

export function buildLockup(terms: LockupTerms): Lockup {
  const { network, direction, ownKey, providerKey, paymentHash, refundHeight } = terms;
  const [claimer, refunder] = direction === 'in' ? [ownKey, providerKey] : [providerKey, ownKey];
  // Lightning settles only with 32 bytes, so a provider must not be claimed from with any other length.
  const sizeCheck = [op.OP_SIZE, scripts.number.encode(PREIMAGE_BYTES), op.OP_EQUALVERIFY];
  const claimLeaf = scripts.compile([
    ...(direction === 'in' ? sizeCheck : []),
    ...[op.OP_HASH160, ripemd160(paymentHash), op.OP_EQUALVERIFY],
    ...[xOnly(claimer), op.OP_CHECKSIG],
  ]);
  const refundLeaf = scripts.compile([
    ...[xOnly(refunder), op.OP_CHECKSIGVERIFY],
    ...[scripts.number.encode(refundHeight), op.OP_CHECKLOCKTIMEVERIFY],
  ]);
  // BIP 327, unsorted. Nestegg never signs for this key, so nobody can spend by it.
  const internalKey = keyAggExport(keyAggregate([providerKey, ownKey]));
  const leaves = { claimLeaf, refundLeaf };
  return { ...leaves, ...taprootOutput(network, internalKey, treeOf(leaves)) };
}

function treeOf({ claimLeaf, refundLeaf }: Pick<Lockup, 'claimLeaf' | 'refundLeaf'>): ScriptTree {
  return [{ output: claimLeaf }, { output: refundLeaf }];
}

function withPath(
  lockup: Lockup,
  path: Omit<SpendPath, 'controlBlock'> & { script: Uint8Array },
): VaultAddress {
  const { address, outputScript, taproot } = lockup;
  const controlBlock = controlBlockFor(path.script, taproot.internalKey, treeOf(lockup));
  return { type: 'p2tr', address, outputScript, taproot, paths: [{ ...path, controlBlock }] };
}

/** The lockup with its claim as the only path. Whoever sees a spend by it learns the preimage. */
export function claimable(lockup: Lockup, claimerKey: Uint8Array, preimage: Uint8Array): VaultAddress {
  const stack = [{ signatureOf: signerOf(claimerKey, 'p2tr') }, preimage];
  return withPath(lockup, { stack, script: lockup.claimLeaf, locktime: 0, sequence: 0 });
}

/** The lockup with its refund as the only path. */
export function refundable(lockup: Lockup, refunderKey: Uint8Array, refundHeight: number): VaultAddress {
  const stack = [{ signatureOf: signerOf(refunderKey, 'p2tr') }];
  return withPath(lockup, { stack, script: lockup.refundLeaf, locktime: refundHeight, sequence: 0 });
}
