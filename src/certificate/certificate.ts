/** Everything that a certificate holds. */
import type { Vault } from '../bitcoin/vault/vault';
import type { Warning } from '../common/errors';
import type { Gift } from '../common/gift';
import { NETWORKS, type NetworkId } from '../common/networks';

/** Goes up only for a change that would make an older reader go wrong. New fields and kinds keep it. */
export const FORMAT_VERSION = 1;

export interface Certificate {
  readonly vault: Vault;
  readonly gift?: Gift;
  /** The key under a passphrase (BIP 38). It is written in place of the plain key, so the vault may hold that only from unlocking it. */
  readonly protectedKey?: string;
  /** Further keys under passphrases, from a text that held several. No certificate's text has room for them. */
  readonly moreProtectedKeys?: readonly string[];
}

export function protectedKeysOf({ protectedKey, moreProtectedKeys = [] }: Certificate): string[] {
  return protectedKey ? [protectedKey, ...moreProtectedKeys] : [];
}

/** A certificate as it was read from a user's text or file. */
export interface FoundCertificate extends Certificate {
  /** What the input was, in words for people: "Open Savings redeem data". */
  readonly description: string;
  readonly warnings: readonly Warning[];
}

/** Open Savings' name for a network: BTC, tBTC, BCH or tBCH. */
export function blockchainOf(network: NetworkId): string {
  const { chain, isTest } = NETWORKS[network];
  return isTest ? `t${chain}` : chain;
}
