import type { Warning } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import type { FeeRates } from '../../common/sources';
import type { Method } from './envelope';
import type { VaultRef } from './vaults';

/** The host holds a prepared redemption, and signs exactly that. */
export interface RedemptionRef {
  readonly redemptionId: string;
}

export interface ShareView {
  readonly address: string;
  readonly valueSats: bigint;
  readonly lockedUntil?: number;
}

export interface RedemptionView extends RedemptionRef {
  readonly network: NetworkId;
  readonly destination: string;
  readonly amountSats: bigint;
  readonly feeSats: bigint;
  /** Where the rest goes when only a part is redeemed. */
  readonly rest?: { readonly address: string; readonly valueSats: bigint };
  /** Where `amountSats` is shared among a ladder's vaults. `destination` is then only the first of them. */
  readonly shares?: readonly ShareView[];
  /** In sat/vB. */
  readonly feeRate: number;
  readonly coinCount: number;
  readonly transactionCount: number;
  readonly warnings: readonly Warning[];
}

export interface SentTransaction {
  readonly txid: string;
  readonly hex: string;
  readonly feeSats: bigint;
  readonly vsize: number;
  readonly amountSats: bigint;
  readonly sent: boolean;
  /** Why it did not go out, in plain words. */
  readonly reason?: string;
  /** Doubts about a transaction that did go out. */
  readonly warnings?: readonly Warning[];
}

export interface SendResult {
  readonly transactions: readonly SentTransaction[];
  /** The wallet has the payment. It has not if it was locked, or the coins are not its own. */
  readonly isStored: boolean;
  /** Some of it did not go out, and the wallet will keep trying. */
  readonly willRetry: boolean;
}

export interface RedeemRequest {
  readonly destination: string;
  readonly feeRate: number;
  readonly allowHighFee?: boolean;
}

export interface PartRequest {
  /** Sends only this much. The rest, less the fee, goes to `restTo`. */
  readonly part?: { readonly amountSats: bigint; readonly restTo: string };
}

export interface SpeedUpFee {
  /** `fast` is raised to the least that a replacement must pay. */
  readonly feeRate: number | 'fast';
  readonly allowHighFee?: boolean;
}

export interface RedeemMethods {
  /** `null`: no source has an estimate, so the user must name a rate. */
  'redeem.feeRates': Method<{ readonly network: NetworkId }, FeeRates | null>;
  'redeem.checkDestination': Method<
    { readonly network: NetworkId; readonly destination: string },
    { readonly address: string }
  >;
  'redeem.prepare': Method<VaultRef & RedeemRequest & PartRequest, RedemptionView>;
  /** Replaces the vault's waiting payment. It needs no wallet. */
  'redeem.prepareSpeedUp': Method<VaultRef & SpeedUpFee, RedemptionView>;
  /** Confirms, signs and broadcasts; `CANCELLED` if the user declines. Asked again, it retries what did not go out. */
  'redeem.send': Method<RedemptionRef, SendResult>;
  /** Gives up on what did not go out, in the wallet too, and forgets the redemption. */
  'redeem.abandon': Method<RedemptionRef, null>;
  /** Saves the signed transactions that did not go out. */
  'redeem.save': Method<RedemptionRef, { readonly saved: boolean }>;
}
