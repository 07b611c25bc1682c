import type { PaymentProgress } from '../../wallet/redeem/progress';
import type { Method } from './envelope';
import type { RedemptionRef } from './redeem';

export type { PaymentProgress };

/** A redemption or a PSBT that the host has sent. */
export type SentRef = RedemptionRef | { readonly psbtId: string };

export interface ProgressMethods {
  /** Asks the sources about what went out. It sends nothing. */
  'payment.progress': Method<SentRef, PaymentProgress>;
}
