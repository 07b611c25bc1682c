import type { Warning } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import type { FieldVerdict, TypedField } from '../../common/typed-fields';
import type { Method } from './envelope';
import type { VaultView } from './vaults';

export interface RescueParams {
  readonly network: NetworkId;
  readonly address: string;
  /** Text or a file with one key in it. */
  readonly key: string | Uint8Array;
  readonly passphrase?: string;
  /** As typed. They may be empty. */
  readonly fromYear?: string;
  readonly toYear?: string;
}

export interface WornPage {
  /** The text or file that would not open. It may be empty. */
  readonly input: string | Uint8Array;
  /** As the form holds them now. A gift's details and the network still come from `input`. */
  readonly fields: readonly TypedField[];
}

export interface MendedVault {
  readonly vault: VaultView;
  /** Whether an address on the page proves that this is the vault. */
  readonly isConfirmed: boolean;
  readonly warnings: readonly Warning[];
}

export interface RescueMethods {
  /** The fields of what the page sent, as they were typed. Nothing that the host holds is in them. */
  'rescue.split': Method<Pick<WornPage, 'input'>, readonly TypedField[]>;
  /** One verdict for each field. */
  'rescue.check': Method<WornPage, readonly FieldVerdict[]>;
  /** `WRONG_PASSWORD` as for `rescue.search`. */
  'rescue.mend': Method<
    WornPage & { readonly network?: NetworkId; readonly passphrase?: string },
    MendedVault
  >;
  /** `WRONG_PASSWORD` if the key is protected, and its passphrase is missing or wrong. */
  'rescue.search': Method<RescueParams, VaultView>;
}
