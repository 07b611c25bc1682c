/** Whose key lies under a passphrase, as far as its salt tells. Only the passphrase proves the rest of it. */
import { hex } from '@scure/base';
import { crypto } from 'bitcoinjs-lib';
import { isPoint, pointCompress } from 'tiny-secp256k1';
import { isSaltedWith } from '../keys/bip38';
import { PrivateKey } from '../keys/keys';
import { signersOf, type AddressType, type Signer } from './spend-path';
import { openVault, secretsOf, type Vault } from './vault';

/** Judged by the recipe alone, as a reader must judge it. */
export function fitsVault(protectedKey: string, { network, recipe }: Vault): boolean {
  const { addresses, otherPaths = [] } = openVault(network, recipe);
  return addresses.some(({ paths, type }) =>
    [...paths, ...otherPaths]
      .flatMap(signersOf)
      .flatMap((signer) => keyHashesOf(signer, type))
      .some((keyHash) => isSaltedWith(protectedKey, keyHash)),
  );
}

/** The same key in the clear, if the vault holds it. */
export function plainKeyOf(protectedKey: string, vault: Vault): PrivateKey | undefined {
  return secretsOf(vault)
    .filter((secret) => secret instanceof PrivateKey)
    .find(({ publicKey }) => bothHashesOf(publicKey).some((keyHash) => isSaltedWith(protectedKey, keyHash)));
}

function keyHashesOf({ id, publicKey }: Signer, type: AddressType): Uint8Array[] {
  const bytes = hex.decode(id);
  if (type === 'p2tr') return [2, 3].flatMap((parity) => bothHashesOf(Uint8Array.of(parity, ...bytes)));
  return publicKey ? bothHashesOf(publicKey) : [bytes];
}

function bothHashesOf(publicKey: Uint8Array): Uint8Array[] {
  if (!isPoint(publicKey)) return [];
  return [true, false].map((compressed) => crypto.hash160(pointCompress(publicKey, compressed)));
}
