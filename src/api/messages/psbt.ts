import type { Warning } from '../../common/errors';
import type { Way } from '../../common/kinds';
import type { PsbtSummary } from '../../wallet/redeem/psbt-summary';
import type { Method } from './envelope';
import type { GivenDeposits } from './offline';
import type { RedeemRequest, SentTransaction } from './redeem';
import type { VaultRef } from './vaults';

/** The host holds a PSBT that it has checked against a vault. Its coins and outputs never change. */
export interface PsbtRef {
  readonly psbtId: string;
}

export interface PsbtView extends PsbtRef, PsbtSummary {
  /** Why the fee looks like a slip. Signing then needs `allowHighFee`. */
  readonly highFee?: string;
  /** The vault's ways whose conditions this transaction meets. */
  readonly ways: readonly Way[];
  /** What came of the last try to send it. */
  readonly outcome?: SentTransaction;
}

/** A file's bytes, or base64, hex, or the parts of a UR or BBQr code. */
type PsbtInput = { readonly input: string | Uint8Array };

export interface PsbtMethods {
  /** One PSBT for each transaction. `way` counts in the vault's `ways`. With `deposits`, no source is asked. */
  'psbt.build': Method<
    VaultRef &
      Pick<RedeemRequest, 'destination' | 'feeRate' | 'allowHighFee'> &
      Partial<GivenDeposits> & { readonly way?: number },
    { readonly psbts: readonly PsbtView[]; readonly warnings: readonly Warning[] }
  >;
  /** Like signing and combining, it needs no network. */
  'psbt.open': Method<VaultRef & PsbtInput, PsbtView>;
  'psbt.combine': Method<PsbtRef & PsbtInput, PsbtView>;
  /** `CANCELLED` unless the user confirms. */
  'psbt.sign': Method<PsbtRef & { readonly allowHighFee?: boolean }, PsbtView>;
  'psbt.save': Method<PsbtRef, { readonly saved: boolean }>;
  /** As base64. */
  'psbt.copy': Method<PsbtRef, null>;
  /** Confirms and broadcasts. Asked again, it retries. */
  'psbt.send': Method<PsbtRef, PsbtView>;
  /** Saves the finished transaction, for sending another way. */
  'psbt.saveTransaction': Method<PsbtRef, { readonly saved: boolean }>;
}
