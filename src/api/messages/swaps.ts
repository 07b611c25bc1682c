import type { ErrorInfo, Warning } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import type { SwapPrice, SwapSummary, SwapView } from '../../wallet/swaps/views';
import type { Method, NoParams } from './envelope';
import type { SettingsView } from './settings';
import type { VaultRef } from './vaults';

export type { SwapPrice, SwapStage } from '../../wallet/swaps/views';

export interface SwapRef {
  readonly swapId: string;
}

/** A browser cannot tell whether a download was saved, so `downloaded` counts for nothing until the user says so. */
export type SwapFileState = 'none' | 'downloaded' | 'saved';

/** Its `invoice` is left out until it has been started, and always if it came from a file. */
export interface SwapCard extends SwapView {
  /** The user has agreed to it, and the host takes it through its steps. */
  readonly isStarted: boolean;
  readonly isInWallet: boolean;
  readonly file: SwapFileState;
  /** A pay-in expired although its coins were locked, so the payer may have paid for an earlier claim that was lost. */
  readonly mayClaimLate: boolean;
  /** Why the coins did not go out. Each step tries again, while the invoice can be paid. */
  readonly unsentReason?: string;
  /** About when `refundHeight` comes, in milliseconds. */
  readonly timesOutAt: number;
  readonly warnings: readonly Warning[];
  /** What stopped the last step. */
  readonly error?: ErrorInfo;
}

export interface SwapList {
  /** Newest first. */
  readonly swaps: readonly SwapCard[];
  /** Those of a wallet that has locked. They go on, unseen. */
  readonly hiddenIds: readonly string[];
  /** Coins may be on their way in, and only a running Nestegg can claim them. */
  readonly mustStayOpen: boolean;
}

/** What a Lightning destination says of itself. */
export interface PayeeView {
  readonly kind: 'invoice' | 'address' | 'offer';
  /** Without one, the user names the amount. */
  readonly amountSats?: bigint;
}

export interface PayInReview extends SwapRef {
  readonly network: NetworkId;
  readonly provider: string;
  readonly destination: string;
  readonly invoiceSats: bigint;
  readonly providerFeeSats: bigint;
  /** An estimate: the claim pays the rate of its own hour. */
  readonly claimFeeSats: bigint;
  readonly arrivingSats: bigint;
}

export interface PayOutReview extends SwapRef, SwapSummary {}

export interface PayOutRequest {
  readonly from: VaultRef | { readonly savedIds: readonly string[] };
  readonly destination: string;
  readonly amountSats?: bigint;
  /** It gets a refund too. */
  readonly restTo: string;
  readonly feeRate: number;
  readonly allowHighFee?: boolean;
}

interface OnNetwork {
  readonly network: NetworkId;
}

/** No message names a provider but the first, which asks the user. All others use the one in the settings. */
export interface SwapMethods {
  /** `null` forgets the provider. */
  'swap.chooseProvider': Method<OnNetwork & { readonly url: string | null }, SettingsView>;
  'swap.prices': Method<OnNetwork, { readonly in?: SwapPrice; readonly out?: SwapPrice }>;
  /** Contacts nobody. `null`: it is no Lightning destination, or it can be paid on the chain too. */
  'swap.readPayee': Method<OnNetwork & { readonly destination: string }, PayeeView | null>;
  'swap.prepareIn': Method<
    OnNetwork & { readonly address: string; readonly amountSats: bigint; readonly allowHighFee?: boolean },
    PayInReview
  >;
  /** It asks the user before it fetches an invoice for a Lightning address or an offer. */
  'swap.prepareOut': Method<PayOutRequest, PayOutReview>;
  'swap.saveFile': Method<SwapRef, { readonly saved: boolean }>;
  /** The user has found the download. */
  'swap.confirmFile': Method<SwapRef, null>;
  /**
   * Confirms and stores a prepared or imported swap, and only then gives out its invoice or sends its coins. Without an
   * open wallet, it refuses until the file is saved. With `claimLate` it takes up a swap that `mayClaimLate`.
   */
  'swap.start': Method<SwapRef & { readonly claimLate?: boolean }, null>;
  /** Takes the next step now. */
  'swap.check': Method<SwapRef, null>;
  /** Runs until it is cancelled. */
  'swap.watch': Method<NoParams, null, SwapList>;
}
