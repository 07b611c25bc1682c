import type { NetworkId } from '../../common/networks';
import type { Method } from './envelope';
import type { VaultRef } from './vaults';

export interface DeviceParty {
  readonly position: number;
  readonly name: string;
  /** This certificate has the party's secret, so no device does. */
  readonly isHeld: boolean;
}

export interface TrialView {
  readonly psbt: Uint8Array;
  readonly amountSats: bigint;
  readonly feeSats: bigint;
  readonly locktime: number;
}

export type PartyRef = VaultRef & { readonly position: number };

export interface DeviceMethods {
  /** From what a hardware wallet exports to `[fingerprint/path]xpub`, with any steps that were given after it. */
  'device.readKey': Method<
    { readonly network: NetworkId; readonly input: string | Uint8Array },
    { readonly key: string }
  >;
  /** The block that is due at a date, where that can be estimated. */
  'device.heightFor': Method<
    { readonly network: NetworkId; readonly locktime: number },
    { readonly height?: number }
  >;
  'device.savePolicy': Method<VaultRef, { readonly saved: boolean }>;
  'device.parties': Method<VaultRef, readonly DeviceParty[]>;
  /** A spend of an invented coin, for that party's device to sign. */
  'device.trial': Method<PartyRef, TrialView>;
  'device.saveTrial': Method<PartyRef, { readonly saved: boolean }>;
  /** Refuses unless the reply has that party's valid signature. */
  'device.checkTrial': Method<
    PartyRef & { readonly reply: string | Uint8Array },
    { readonly verified: true }
  >;
}
