/** What exits from Ark use of the session that holds them. */
import type { ExitStage } from '../common/exits';
import type { NetworkId } from '../common/networks';
import type { Explorer } from '../explorer/explorer';
import type { ExitRun } from '../wallet/exit/advance';
import type { Host, Question } from './host';
import type { Savings } from './savings/savings';
import type { SettingsFile } from './settings-file';

/** The session's own copy of an exit, which outlasts the wallet's lock. It never holds the key to savings. */
export interface OpenedExit extends ExitRun {
  readonly isApproved: boolean;
  /** A wallet had it when it locked. */
  readonly isStored?: boolean;
  /** As last seen. */
  readonly stage?: ExitStage;
}

export interface ExitSession {
  readonly host: Host;
  readonly settings: SettingsFile;
  readonly savings: Savings;
  readonly exits: Map<string, OpenedExit>;
  explorer(network: NetworkId): Explorer;
  confirm(question: Question): Promise<void>;
}
