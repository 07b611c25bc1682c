/** A key for each vault, from one seed (BIP 32). */
import type { BIP32Interface } from 'bip32';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { p2shAddress, type Address } from '../addresses';
import { bip32 } from './bip32';
import { DERIVED_KINDS, HARDENED, type DerivedKindName } from './derivation-kinds';
import { fundingParentPath, fundingScript } from './funding';
import { PrivateKey } from './keys';
import { simpleVault } from '../vault/kinds/simple';
import { assembleVault, type Vault } from '../vault/vault';

/** All the vaults of one kind on one network. */
export interface Branch {
  readonly kind: DerivedKindName;
  readonly network: NetworkId;
  /** The network's own, except for coins that were sent to an address on the other chain. */
  readonly coin: number;
}

export interface DerivedVault {
  readonly vault: Vault;
  readonly path: string;
}

export interface Candidate extends Address {
  readonly locktime: number;
}

/** SLIP 44's numbers. All test networks share one. */
export function coinOf(network: NetworkId): number {
  const { chain, isTest } = NETWORKS[network];
  return isTest ? 1 : chain === 'BTC' ? 0 : 145;
}

export class Keychain {
  readonly #root: BIP32Interface;
  readonly #parents = new Map<string, BIP32Interface>();

  constructor(seed: Uint8Array) {
    this.#root = bip32().fromSeed(seed);
  }

  /** Undefined for a lock that the words do not cover. */
  vault(branch: Branch, locktime: number): DerivedVault | undefined {
    const kind = DERIVED_KINDS[branch.kind];
    const index = kind.childIndex(locktime);
    if (index === undefined) return undefined;
    const key = PrivateKey.fromSecret(this.parent(branch).derive(index).privateKey ?? new Uint8Array());
    const step = index >= HARDENED ? `${index - HARDENED}'` : index;
    return {
      vault: simpleVault(branch.kind, branch.network, locktime, key),
      path: `${kind.parentPath(branch.coin)}/${step}`,
    };
  }

  addresses(branch: Branch, locktimes: readonly number[]): Candidate[] {
    const kind = DERIVED_KINDS[branch.kind];
    const parent = this.parent(branch);
    return locktimes.flatMap((locktime) => {
      const index = kind.childIndex(locktime);
      if (index === undefined) return [];
      return { locktime, ...kind.address(branch.network, locktime, parent.derive(index).publicKey) };
    });
  }

  /** A ladder's funding address, as a vault that has no lock. */
  funding({ network, coin }: Omit<Branch, 'kind'>, slot: number): DerivedVault {
    const parentPath = fundingParentPath(coin);
    const key = PrivateKey.fromSecret(
      this.at(parentPath).deriveHardened(slot).privateKey ?? new Uint8Array(),
    );
    return {
      vault: assembleVault({ network, script: fundingScript(key.publicKey), addressType: 'p2sh', key }),
      path: `${parentPath}/${slot}'`,
    };
  }

  fundingAddress({ network, coin }: Omit<Branch, 'kind'>, slot: number): Address {
    return p2shAddress(
      fundingScript(this.at(fundingParentPath(coin)).deriveHardened(slot).publicKey),
      network,
    );
  }

  private parent({ kind, coin }: Branch): BIP32Interface {
    return this.at(DERIVED_KINDS[kind].parentPath(coin));
  }

  private at(path: string): BIP32Interface {
    const parent = this.#parents.get(path) ?? this.#root.derivePath(path);
    this.#parents.set(path, parent);
    return parent;
  }
}
