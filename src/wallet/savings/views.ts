/** What screens and commands are shown of a wallet. All of it is plain data, and none of it is secret. */
import type { Warning } from '../../common/errors';
import type { VaultKind } from '../../common/kinds';
import type { NetworkId } from '../../common/networks';
import type { PaymentCard, PaymentEvent, RedemptionCard } from '../payments/views';

export type * from '../payments/views';

export interface VaultCard {
  readonly id: string;
  readonly network: NetworkId;
  readonly address: string;
  readonly kind: VaultKind;
  /** The earliest at which this wallet's keys can spend; 0 where no date binds them. */
  readonly locktime: number;
  /** The day on a gift's card, written 2031-12-31. In UTC, its lock time may fall on the day before. */
  readonly day?: string;
  /** In Unix seconds; an estimate for a height or a delay, and absent where there can be none. */
  readonly unlocksAt?: number;
  /** By the chain at the last look, never by the clock. */
  readonly unlocked: boolean;
  /** Of `confirmedSats`. Under a delay, coins become ready one by one. */
  readonly readySats: bigint;
  /** In Unix seconds, roughly: when a coin will have sat long enough for an heir to spend it. */
  readonly renewBy?: number;
  readonly renewalDue: boolean;
  /** It holds a key, but no way opens with its keys alone. */
  readonly needsCosigners: boolean;
  /** It is a ladder's funding address, which has no lock. */
  readonly isFunding?: boolean;
  readonly label: string;
  readonly goalSats?: bigint;
  readonly archived: boolean;
  readonly coveredByWords: boolean;
  /** `protected`: under a passphrase of its own. `none`: it can only be watched. */
  readonly key: 'held' | 'protected' | 'none';
  readonly confirmedSats: bigint;
  readonly pendingSats: bigint;
  /** False until the first look at the chain. The amounts are then not known, and their zeros mean nothing. */
  readonly checked: boolean;
  /** In milliseconds. */
  readonly checkedAt?: number;
  readonly warnings: readonly Warning[];
}

/** Its amounts are those of its vaults. What waits to be shared among them is in `funding`. */
export interface LadderCard extends Pick<
  VaultCard,
  'id' | 'network' | 'label' | 'confirmedSats' | 'pendingSats' | 'readySats'
> {
  /** Its vaults, by date. */
  readonly savedIds: readonly string[];
  /** Absent from a ladder that is known only by its vaults' names. */
  readonly funding?: VaultCard;
  /** The amounts leave these out. */
  readonly uncheckedVaults: number;
  /** Both are lock times. There is no next one once all have unlocked. */
  readonly firstUnlock: number;
  readonly nextUnlock?: number;
}

/** Vaults that can only be watched are left out: they may be someone else's. */
export interface NetworkTotals {
  readonly network: NetworkId;
  readonly lockedSats: bigint;
  readonly readySats: bigint;
  /** Deposits that are not confirmed yet. */
  readonly pendingSats: bigint;
  /** False while a vault has never been checked. The amounts and the timeline leave such vaults out. */
  readonly checked: boolean;
  readonly checkedVaults: number;
  readonly uncheckedVaults: number;
  /** Of the vault that was checked longest ago. Absent while one has never been. */
  readonly checkedAt?: number;
  /** What is still locked, pending deposits included, by the month (UTC) in which it unlocks. */
  readonly timeline: readonly TimelinePoint[];
}

export interface TimelinePoint {
  /** The first of the month, in Unix seconds. */
  readonly month: number;
  readonly sats: bigint;
  readonly vaults: number;
}

export interface HistoryRow {
  readonly txid: string;
  /** In milliseconds: when it was first seen, or else an estimate from its block. */
  readonly at: number;
  /** Below zero when coins left the vault. */
  readonly changeSats: bigint;
  readonly height: number | null;
  readonly confirmations: number;
  readonly label: string;
}

export interface VaultPage {
  readonly card: VaultCard;
  readonly path?: string;
  /** All three are newest first. */
  readonly history: readonly HistoryRow[];
  readonly payments: readonly PaymentCard[];
  /** The wallet's own transactions out of this vault. */
  readonly redemptions: readonly RedemptionCard[];
}

/** What the last backup lacks. */
export interface BackupGaps {
  readonly backedUpAt?: number;
  /** Vaults that neither it nor the words bring back. These are the reason to remind the user. */
  readonly atRiskVaultIds: readonly string[];
  /** Vaults that it lacks and the words cover. */
  readonly newVaults: number;
  /** Vaults whose name or goal has changed since. */
  readonly changedVaults: number;
}

export interface UnfinishedRestore {
  readonly network: NetworkId;
  readonly otherChain: boolean;
  readonly done: number;
  readonly total: number;
}

export interface Overview {
  readonly wordsConfirmed: boolean;
  readonly hasPassphrase: boolean;
  readonly needsRepair: boolean;
  readonly totals: readonly NetworkTotals[];
  /** Archived ones too, the soonest to unlock first. A funding address is among them while it holds money. */
  readonly vaults: readonly VaultCard[];
  readonly ladders: readonly LadderCard[];
  /** Those with a transaction that waits to be sent or confirmed, newest first. */
  readonly openPayments: readonly PaymentCard[];
  /** Those transactions themselves, oldest first. */
  readonly openRedemptions: readonly RedemptionCard[];
  readonly unfinishedRestores: readonly UnfinishedRestore[];
  readonly backup: BackupGaps;
}

/** News from a sync. Each is told once. */
export type WalletEvent =
  | {
      readonly type: 'deposit' | 'deposit-confirmed' | 'deposit-dropped';
      readonly savedId: string;
      readonly txid: string;
      readonly sats: bigint;
    }
  | { readonly type: 'unlocked'; readonly savedId: string; readonly sats: bigint }
  | {
      readonly type: 'renew-soon';
      readonly savedId: string;
      readonly sats: bigint;
      readonly secondsLeft: number;
    }
  | PaymentEvent;
