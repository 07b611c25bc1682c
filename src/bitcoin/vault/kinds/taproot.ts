/** Taproot outputs and the proofs that tie a leaf to one (BIP 341). */
import { hex } from '@scure/base';
import { address as addresses, crypto, initEccLib, payments } from 'bitcoinjs-lib';
import * as ecc from 'tiny-secp256k1';
import type { NetworkId } from '../../../common/networks';
import type { Address } from '../../addresses';
import { NETWORK_PARAMS } from '../../networks';
import { scriptProblems } from '../../problems';
import { lengthPrefix } from '../../spend/sizes';

/** BIP 341's point H. Nobody knows its secret key, so an output built on it has no key path. */
export const UNSPENDABLE_KEY = hex.decode('50929b74c1a04954b78b4b6035e97a5e078a5a0f28ec96d547bfee9ace803ac0');

export const LEAF_VERSION = 0xc0;

export type ScriptTree = { output: Uint8Array } | [ScriptTree, ScriptTree];

export interface TaprootOutput extends Address {
  readonly taproot: { readonly internalKey: Uint8Array; readonly merkleRoot?: Uint8Array };
}

export function leafHash(script: Uint8Array): Uint8Array {
  return crypto.taggedHash('TapLeaf', Uint8Array.of(LEAF_VERSION, ...lengthPrefix(script.length), ...script));
}

export function tapTweak({ internalKey, merkleRoot }: TaprootOutput['taproot']): Uint8Array {
  return crypto.taggedHash('TapTweak', Uint8Array.of(...internalKey, ...(merkleRoot ?? [])));
}

export function taprootOutput(
  network: NetworkId,
  internalKey: Uint8Array,
  scriptTree?: ScriptTree,
): TaprootOutput {
  initEccLib(ecc);
  const { output, hash } = payments.p2tr({ internalPubkey: internalKey, scriptTree });
  if (!output) throw scriptProblems.impossibleKey();
  const address = addresses.toBech32(output.slice(2), 1, NETWORK_PARAMS[network].encoding.bech32);
  return { address, outputScript: output, taproot: { internalKey, merkleRoot: hash ?? undefined } };
}

export function controlBlockFor(
  leaf: Uint8Array,
  internalKey: Uint8Array,
  scriptTree: ScriptTree,
): Uint8Array {
  initEccLib(ecc);
  const redeem = { output: leaf, redeemVersion: LEAF_VERSION };
  const controlBlock = payments.p2tr({ internalPubkey: internalKey, scriptTree, redeem }).witness?.at(-1);
  if (!controlBlock) throw scriptProblems.unknown();
  return controlBlock;
}
