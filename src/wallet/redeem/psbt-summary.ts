/** What a review shows of a PSBT. It stands apart so that the page can use it without the Bitcoin code. */
import type { Warning } from '../../common/errors';
import type { NetworkId } from '../../common/networks';

export interface PsbtSummary {
  readonly network: NetworkId;
  /** Every output, in order. */
  readonly payments: readonly {
    readonly address: string;
    readonly valueSats: bigint;
    readonly isThisVault: boolean;
  }[];
  readonly feeSats: bigint;
  /** In sat/vB, once fully signed. */
  readonly feeRate: number;
  readonly coinCount: number;
  /** The parties' names. */
  readonly signedBy: readonly string[];
  /** How many more must sign. 0 means that it can be sent. */
  readonly missing: number;
  /** This certificate has a signature to add. */
  readonly canSign: boolean;
  readonly warnings: readonly Warning[];
}
