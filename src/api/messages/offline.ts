import type { Warning } from '../../common/errors';
import type { Method } from './envelope';
import type { RedeemRequest, RedemptionRef, RedemptionView, SentTransaction } from './redeem';
import type { VaultRef } from './vaults';

export interface GivenDeposits extends VaultRef {
  /** Texts or files, each with raw transactions or a deposit receipt. */
  readonly deposits: readonly (string | Uint8Array)[];
}

export interface DepositsView {
  readonly coinCount: number;
  readonly totalSats: bigint;
  readonly warnings: readonly Warning[];
}

export interface OfflineMethods {
  /** Asks the sources for the vault's confirmed deposits, and saves them as a file with no secret. */
  'offline.saveReceipt': Method<VaultRef, DepositsView & { readonly saved: boolean }>;
  /** What these leave in the vault. Like the two below, it asks no source. */
  'offline.read': Method<GivenDeposits, DepositsView>;
  'offline.prepare': Method<GivenDeposits & RedeemRequest, RedemptionView>;
  /** Confirms and signs, and sends nothing; `CANCELLED` if the user declines. `redeem.save` then saves the result. */
  'offline.sign': Method<RedemptionRef, { readonly transactions: readonly SentTransaction[] }>;
}
