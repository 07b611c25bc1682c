/** What screens and commands are shown of payments. Times are in milliseconds. */
import { countOf } from '../../common/counts';
import { t } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import type { PaymentState, RedemptionState } from './model';

export type { PaymentState };

/** One transaction. */
export interface RedemptionCard {
  readonly txid: string;
  readonly network: NetworkId;
  readonly vaultIds: readonly string[];
  readonly destination: string;
  readonly amountSats: bigint;
  /** 0 for one from elsewhere that also spends other people's coins, whose fee is not known. */
  readonly feeSats: bigint;
  readonly vsize: number;
  readonly state: RedemptionState;
  readonly confirmations: number;
  readonly replacedBy?: string;
  /** Its coins are gone, and the sources cannot say whether it took them. */
  readonly mayHaveBeenPaid: boolean;
  readonly canSpeedUp: boolean;
  /** Oldest first. */
  readonly steps: readonly { readonly state: RedemptionState; readonly at: number; readonly note?: string }[];
}

export interface AttemptCard {
  readonly at: number;
  /** It was not signed for this payment in this wallet: a speed-up from paper, for one. */
  readonly isFromElsewhere: boolean;
  readonly transactions: readonly RedemptionCard[];
}

export interface PaymentCard {
  readonly id: string;
  readonly network: NetworkId;
  readonly savedIds: readonly string[];
  readonly destination: string;
  /** So many of a ladder's vaults share `amountSats`, and `destination` is the first of them. */
  readonly sharedAmong?: number;
  readonly amountSats: bigint;
  readonly feeSats: bigint;
  readonly state: PaymentState;
  readonly approvedAt: number;
  readonly confirmations: number;
  /** Some of its transactions have gone out, and others will not. `amountSats` is what has. */
  readonly isPartial: boolean;
  /** Those of `attempts`, in their order. */
  readonly txids: readonly string[];
  /** Why it is unsent, failed or unknown. */
  readonly note?: string;
  /** Set while the wallet is trying to send some of it. */
  readonly stopTxid?: string;
  readonly speedUpTxid?: string;
  /** Oldest first, and then those from elsewhere. */
  readonly attempts: readonly AttemptCard[];
}

export interface PaymentEvent {
  readonly type: 'payment';
  readonly paymentId: string;
  readonly state: PaymentState;
}

export function payeeOf({ destination, sharedAmong }: PaymentCard): string {
  return sharedAmong ? t`a ladder's ${countOf(sharedAmong, 'vault')}` : destination;
}

type Fact =
  | 'id'
  | 'network'
  | 'destination'
  | 'sharedAmong'
  | 'amountSats'
  | 'feeSats'
  | 'txids'
  | 'state'
  | 'isPartial';

/** What the command and the service tell programs. */
export function paymentFacts(card: PaymentCard): Pick<PaymentCard, Fact> {
  const { id, network, destination, amountSats, feeSats, txids, state, isPartial, sharedAmong } = card;
  return {
    id,
    network,
    destination,
    amountSats,
    feeSats,
    txids,
    state,
    isPartial,
    ...(sharedAmong && { sharedAmong }),
  };
}
