/** What tells a signing device that a key, or an output, is its own. */
import { sha256 } from '@noble/hashes/sha2.js';
import { createBase58check } from '@scure/base';
import type { Psbt } from 'bitcoinjs-lib';
import { wrappedProgram } from '../addresses';
import { equalBytes } from '../bytes';
import { rangeOf } from '../policy/policy';
import { LEAF_VERSION, leafHash } from '../vault/kinds/taproot';
import { signersOf, xOnly, type Signer, type VaultAddress } from '../vault/spend-path';
import type { Vault } from '../vault/vault';
import type { PsbtInput } from './format';
import { UNHINTED_INDEXES } from './inputs';

type GlobalXpub = NonNullable<Psbt['data']['globalMap']['globalXpub']>[number];
type PsbtOutput = Psbt['data']['outputs'][number];

/** Where BIP 32 keeps an extended key's depth. */
const DEPTH_AT = 4;

function signersAt({ paths }: VaultAddress): Signer[] {
  return [...new Map(paths.flatMap(signersOf).map((signer) => [signer.id, signer])).values()];
}

export function globalXpubsOf(addresses: readonly VaultAddress[]): GlobalXpub[] {
  const xpubs = new Map<string, GlobalXpub>();
  for (const { origin, derivation } of [...new Set(addresses)].flatMap(signersAt)) {
    if (!origin || !derivation) continue;
    const extendedPubkey = createBase58check(sha256).decode(derivation.xpub);
    const steps = origin.path.split('/').slice(1);
    const depth = steps.length - derivation.path.split('/').filter(Boolean).length;
    // BIP 174 wants the whole path from the master key, and strict signers refuse a PSBT with less.
    if (depth !== extendedPubkey[DEPTH_AT]) continue;
    const path = ['m', ...steps.slice(0, depth)].join('/');
    xpubs.set(derivation.xpub, { extendedPubkey, masterFingerprint: origin.masterFingerprint, path });
  }
  return [...xpubs.values()];
}

export function derivationsOf(address: VaultAddress): NonNullable<PsbtInput['bip32Derivation']> {
  return signersAt(address).flatMap(({ publicKey, origin }) =>
    publicKey && origin ? [{ pubkey: publicKey, ...origin }] : [],
  );
}

export function tapDerivationsOf(address: VaultAddress): NonNullable<PsbtInput['tapBip32Derivation']> {
  return signersAt(address).flatMap(({ id, publicKey, origin }) => {
    if (!publicKey || !origin) return [];
    const scripts = address.paths
      .filter((path) => signersOf(path).some((signer) => signer.id === id))
      .flatMap(({ script }) => (script ? [script] : []));
    return [{ ...origin, pubkey: xOnly(publicKey), leafHashes: [...new Set(scripts)].map(leafHash) }];
  });
}

export function tapLeavesOf({ paths }: VaultAddress): NonNullable<PsbtInput['tapLeafScript']> {
  const leaves = new Map(paths.map(({ script, controlBlock }) => [script, controlBlock]));
  return [...leaves].flatMap(([script, controlBlock]) =>
    script && controlBlock ? [{ script, controlBlock, leafVersion: LEAF_VERSION }] : [],
  );
}

/** The fields of a `wsh`, `sh(wsh)` or bare P2SH address, which inputs and outputs share. */
export function scriptsOf(
  address: VaultAddress,
): Pick<PsbtOutput, 'redeemScript' | 'witnessScript' | 'bip32Derivation'> {
  const [{ script }] = address.paths;
  const bip32Derivation = derivationsOf(address);
  if (address.type === 'p2sh') return { redeemScript: script, bip32Derivation };
  const redeemScript = address.type === 'p2sh-p2wsh' && script && wrappedProgram(script);
  return { ...(redeemScript && { redeemScript }), witnessScript: script, bip32Derivation };
}

/** The vault's address with this script: one in `spent`, or one of its first. */
export function findOwnAddress(
  outputScript: Uint8Array,
  vault: Vault,
  spent: readonly VaultAddress[],
): VaultAddress | undefined {
  const { addresses } = vault;
  const addressesAt = rangeOf(vault);
  const matches = (address: VaultAddress): boolean => equalBytes(address.outputScript, outputScript);
  let found = [...addresses, ...spent].find(matches);
  // Deriving is slow, so a payment to another type of address skips it.
  const [{ outputScript: model }] = addresses;
  if (!addressesAt || model.length !== outputScript.length || model[0] !== outputScript[0]) return found;
  for (let index = 0; !found && index < UNHINTED_INDEXES; index++) found = addressesAt(index).find(matches);
  return found;
}

/** With these a device rebuilds the address, and shows the output as staying in the wallet. */
export function ownOutputFields(address: VaultAddress): PsbtOutput {
  if (!address.taproot) return scriptsOf(address);
  const tapBip32Derivation = tapDerivationsOf(address);
  const leaves = tapLeavesOf(address).map(({ controlBlock, ...leaf }) => ({
    ...leaf,
    depth: (controlBlock.length - 33) / 32,
  }));
  // A leaf that Nestegg cannot spend is in no path, and part of a tree would give another address.
  const share = leaves.reduce((sum, { depth }) => sum + 2 ** -depth, 0);
  if (tapBip32Derivation.length === 0 || share !== (address.taproot.merkleRoot ? 1 : 0)) return {};
  return {
    tapInternalKey: address.taproot.internalKey,
    tapBip32Derivation,
    ...(leaves.length > 0 && { tapTree: { leaves } }),
  };
}
