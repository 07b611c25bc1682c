/** A vault: one script, the addresses it can sit behind, and its key if we hold it. */
import { NETWORKS, type NetworkId } from '../common/networks';
import { p2shAddress, p2wshAddress, type Address } from './addresses';
import type { PrivateKey } from './keys';
import { buildLockScript, isOwnedBy, parseLockScript, type LockScript } from './lock-script';
import { keyProblems, scriptProblems } from './problems';

export type AddressType = 'p2sh' | 'p2wsh';

export interface VaultAddress extends Address {
  readonly type: AddressType;
}

export interface Vault {
  readonly network: NetworkId;
  readonly script: LockScript;
  /** The first is the one to show. A bare script names no type, so it has both. */
  readonly addresses: readonly [VaultAddress, ...VaultAddress[]];
  readonly key?: PrivateKey;
}

export interface VaultParts {
  readonly network: NetworkId;
  readonly script: Uint8Array;
  readonly addressType?: AddressType;
  readonly key?: PrivateKey;
}

export function classicVault(network: NetworkId, locktime: number, owner: PrivateKey | Uint8Array): Vault {
  const key = 'publicKey' in owner ? owner : undefined;
  const { bytes } = buildLockScript(locktime, 'publicKey' in owner ? owner.publicKey : owner);
  return assembleVault({ network, script: bytes, addressType: 'p2sh', key });
}

/** Throws unless the script can be spent, and by this key if there is one. */
export function assembleVault({ network, script: bytes, addressType, key: givenKey }: VaultParts): Vault {
  const script = parseLockScript(bytes);
  const key = givenKey && fitKey(script, givenKey);
  const hasSegwit = NETWORKS[network].chain === 'BTC';
  const isUncompressed = key ? !key.compressed : script.owner.length === 65;
  const p2sh = (): VaultAddress => ({ type: 'p2sh', ...p2shAddress(bytes, network) });
  const p2wsh = (): VaultAddress => ({ type: 'p2wsh', ...p2wshAddress(bytes, network) });

  if (addressType === 'p2wsh') {
    if (!hasSegwit) throw scriptProblems.noSegwit();
    if (isUncompressed) throw scriptProblems.uncompressedSegwit();
    return { network, script, key, addresses: [p2wsh()] };
  }
  const mayBeSegwit = !addressType && hasSegwit && !isUncompressed;
  return { network, script, key, addresses: mayBeSegwit ? [p2sh(), p2wsh()] : [p2sh()] };
}

export function withKey(vault: Vault, key: PrivateKey): Vault {
  const addressType = vault.addresses.length === 1 ? vault.addresses[0].type : undefined;
  return assembleVault({ network: vault.network, script: vault.script.bytes, addressType, key });
}

/** Some tools wrote a key's WIF in one form and its script in the other, so both are tried. */
function fitKey(script: LockScript, key: PrivateKey): PrivateKey {
  if (isOwnedBy(script, key.publicKey)) return key;
  const otherForm = key.withCompression(!key.compressed);
  if (isOwnedBy(script, otherForm.publicKey)) return otherForm;
  throw keyProblems.mismatch();
}
