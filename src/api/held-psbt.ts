import type { SentTransaction } from './messages/redeem';

/** Kept as bytes and checked afresh for each use, so that no key outlives its vault here. */
export interface HeldPsbt {
  readonly vaultId: string;
  readonly bytes: Uint8Array;
  readonly outcome?: SentTransaction;
}
