/** The public facts of a vault, as the command, the library and the service give them to programs. */
import { hex } from '@scure/base';
import { policyOf } from '../bitcoin/policy/policy';
import type { AddressType, Vault } from '../bitcoin/vault/vault';
import { waysOf } from '../bitcoin/vault/ways';
import type { VaultKind, Way } from '../common/kinds';
import type { NetworkId } from '../common/networks';
import type { WalletPolicy } from '../common/wallet-policy';

export interface VaultFacts {
  readonly network: NetworkId;
  readonly address: string;
  readonly locktime: number;
  readonly script: string;
  readonly addressType: AddressType;
  readonly kind: VaultKind;
  readonly descriptor?: string;
  readonly policy?: WalletPolicy;
  readonly ways: readonly Way[];
}

export function vaultFacts(vault: Vault): VaultFacts {
  const { network, kind, recipe, script } = vault;
  const [{ address, type }] = vault.addresses;
  return {
    network,
    address,
    locktime: script.locktime,
    script: hex.encode(script.bytes),
    addressType: type,
    kind,
    descriptor: recipe.type === 'descriptor' ? recipe.descriptor : undefined,
    policy: policyOf(vault),
    ways: waysOf(vault),
  };
}
