import type { NetworkId } from '../../common/networks';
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

export interface RescueMethods {
  /** `WRONG_PASSWORD` if the key is protected, and its passphrase is missing or wrong. */
  'rescue.search': Method<RescueParams, VaultView>;
}
