/** What screens and commands are shown of swaps. None of it can move coins. Times are in milliseconds. */
import type { Warning } from '../../common/errors';
import type { NetworkId } from '../../common/networks';

export type SwapState = 'waiting' | 'paid' | 'refunded' | 'expired';

export const STATE_OF_STAGE = {
  // Paying in.
  'awaiting-payment': 'waiting',
  'lockup-seen': 'waiting',
  'lockup-short': 'waiting',
  'lockup-doubtful': 'waiting',
  'fees-too-high': 'waiting',
  claiming: 'waiting',
  claimed: 'paid',
  lost: 'expired',
  // Redeeming.
  unsent: 'waiting',
  locking: 'waiting',
  paying: 'waiting',
  failed: 'waiting',
  refunding: 'waiting',
  refunded: 'refunded',
  paid: 'paid',
  // Either.
  expired: 'expired',
  unknown: 'waiting',
} as const satisfies Record<string, SwapState>;

export type SwapStage = keyof typeof STATE_OF_STAGE;

export const SWAP_FAILURES = [
  'no-route',
  'expired',
  'amount-refused',
  'receiver-offline',
  'wrong-lockup',
  'other',
] as const;

export type SwapFailure = (typeof SWAP_FAILURES)[number];

export interface SwapPrice {
  readonly percentage: number;
  readonly minerFeeSats: bigint;
  /** Of the invoice. */
  readonly minimumSats: bigint;
  readonly maximumSats: bigint;
  /** Names this price to the provider, which refuses it once it has changed. */
  readonly hash: string;
}

export interface SwapView {
  readonly id: string;
  /** The provider's name for it. */
  readonly reference: string;
  readonly direction: 'in' | 'out';
  readonly network: NetworkId;
  readonly provider: string;
  readonly createdAt: number;
  readonly state: SwapState;
  readonly stage: SwapStage;
  /** Where it stands, and what happens next. */
  readonly message: string;
  /** Nothing more is expected. */
  readonly isClosed: boolean;
  /** For paying in, and only while it may be paid. */
  readonly invoice?: string;
  readonly invoiceExpiresAt: number;
  readonly payee?: string;
  readonly invoiceSats: bigint;
  readonly providerFeeSats: bigint;
  readonly lockupSats: bigint;
  /** The lockup's. */
  readonly address: string;
  /** Of the claim, or of a refund. */
  readonly destination: string;
  readonly refundHeight: number;
  readonly failure?: SwapFailure;
  /** The proof that the payee was paid. */
  readonly preimage?: string;
  /** What Nestegg has signed for it, oldest first. */
  readonly txids: readonly string[];
}

/** The review of a redemption to Lightning. */
export interface SwapSummary {
  readonly network: NetworkId;
  readonly provider: string;
  readonly payee: string;
  /** The payee's own text. */
  readonly description?: string;
  /** What the payee gets. */
  readonly amountSats: bigint;
  readonly providerFeeSats: bigint;
  /** The network's. */
  readonly feeSats: bigint;
  readonly feeRate: number;
  readonly lockupSats: bigint;
  readonly lockupAddress: string;
  readonly rest: { readonly address: string; readonly valueSats: bigint };
  readonly refundTo: string;
  readonly refundHeight: number;
  /** About how long the coins wait for a refund if the payment fails. */
  readonly secondsStuck: number;
  readonly warnings: readonly Warning[];
}
