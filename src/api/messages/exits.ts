import type { Warning } from '../../common/errors';
import type { ExitProgress, ExitStage, ExitSummary, FeeVaultView } from '../../common/exits';
import type { NetworkId } from '../../common/networks';
import type { Method } from './envelope';

export interface ExitRef {
  readonly exitId: string;
}

export interface ExitView {
  readonly summary: ExitSummary;
  readonly progress: ExitProgress;
  /** The user has approved it, and has not stopped it. */
  readonly isRunning: boolean;
  /** The wallet has it, or had it when it locked. */
  readonly isStored: boolean;
  /** It has levels with no fee child, and no wallet is open to hold a vault for their fees. */
  readonly needsWallet: boolean;
  /** Set if the destination is a vault of the open wallet. */
  readonly savedId?: string;
  readonly feeVault?: FeeVaultView;
  readonly warnings: readonly Warning[];
}

export interface ExitCard extends ExitRef {
  readonly network: NetworkId;
  readonly amountSats: bigint;
  readonly stage: ExitStage;
  readonly isStopped: boolean;
}

/** An exit from Ark is opened by `import.open`, or is in the wallet. */
export interface ExitMethods {
  /** Looks at the chain. If the exit is running, it also sends what is due. */
  'exit.check': Method<ExitRef, ExitView>;
  /** Confirms, stores the exit in an open wallet, and sends what is due; `CANCELLED` if the user declines. */
  'exit.start': Method<ExitRef, ExitView>;
  /** Confirms, and sends no more of it. */
  'exit.stop': Method<ExitRef, null>;
  /** The open wallet's unfinished exits, as last seen. */
  'exit.list': Method<Record<string, never>, readonly ExitCard[]>;
}
