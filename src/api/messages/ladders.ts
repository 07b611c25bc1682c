import type { Warning } from '../../common/errors';
import type { ListFormat, ListUnit } from '../../common/pay-to-many';
import type { Method } from './envelope';
import type { Delivered } from './paper';
import type { RedemptionView } from './redeem';

export interface LadderRef {
  readonly ladderId: string;
}

export interface LadderMethods {
  /** For a ladder that has none. It gets a new id. */
  'ladder.addFunding': Method<LadderRef, LadderRef & { readonly warnings: readonly Warning[] }>;
  /** Shares what is at its funding address. The result is sent with `redeem.send`. */
  'ladder.prepareFill': Method<
    LadderRef & { readonly feeRate: number; readonly allowHighFee?: boolean },
    RedemptionView
  >;
  /** For another wallet's "pay to many". */
  'ladder.saveList': Method<
    LadderRef & { readonly format: ListFormat; readonly totalSats: bigint; readonly unit?: ListUnit },
    Delivered & { readonly warnings: readonly Warning[] }
  >;
}
