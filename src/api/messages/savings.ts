import type { ErrorInfo, Warning } from '../../common/errors';
import type { Overview, VaultPage } from '../../wallet/savings/views';
import type { Method, NoParams } from './envelope';
import type { Delivered, PaperChoice } from './paper';
import type { RedemptionView, SpeedUpFee } from './redeem';
import type { NewVault, VaultRef, VaultView } from './vaults';

export type * from '../../wallet/savings/views';

export interface SyncState {
  readonly busy: boolean;
  /** Why figures may be out of date, or doubtful. */
  readonly warnings: readonly Warning[];
}

export type WalletStatus =
  | { readonly state: 'none' | 'locked' }
  | { readonly state: 'unavailable'; readonly error: ErrorInfo }
  | { readonly state: 'open'; readonly overview: Overview; readonly sync: SyncState };

export interface News {
  readonly title: string;
  readonly detail: string;
  readonly savedId?: string;
  readonly swapId?: string;
  readonly ladderId?: string;
}

/** A vault in the wallet. Unlike a `vaultId`, this id lasts. */
export interface SavedRef {
  readonly savedId: string;
}

export interface Saved extends SavedRef {
  readonly warnings: readonly Warning[];
}

export interface VaultDetails {
  readonly label?: string;
  readonly goalSats?: bigint;
}

export interface NewLadder extends NewVault, VaultDetails {
  readonly every: 'week' | 'month' | 'quarter' | 'year';
  readonly count: number;
}

interface Spending {
  readonly savedIds: readonly string[];
  readonly feeRate: number;
  readonly allowHighFee?: boolean;
}

interface Password {
  readonly password: string;
}

interface Warned {
  readonly warnings: readonly Warning[];
}

export interface WalletMethods {
  /** Runs until it is cancelled. It gives the status at once, and again whenever that changes. */
  'wallet.watch': Method<
    NoParams,
    null,
    { readonly status: WalletStatus } | { readonly news: readonly News[] }
  >;
  /** Without words, the wallet gets new ones. With them, it needs the host's confirmation. */
  'wallet.create': Method<Password & { readonly words?: string; readonly passphrase?: string }, null>;
  'wallet.unlock': Method<Password, null>;
  'wallet.lock': Method<NoParams, null>;
  /** The user is still there. */
  'wallet.stayOpen': Method<NoParams, null>;
  /** Needs the host's confirmation, and the password too once the words have been proven. */
  'wallet.revealWords': Method<
    Partial<Password>,
    { readonly words: readonly string[]; readonly quiz: readonly number[] }
  >;
  /** Answers the quiz that came with the words, in its order. */
  'wallet.proveWords': Method<{ readonly answers: readonly string[] }, null>;
  'wallet.printSheet': Method<{ readonly paper: PaperChoice }, Delivered>;
  /** Needs the host's confirmation. */
  'wallet.changePassword': Method<Password & { readonly newPassword: string }, null>;
  'wallet.repair': Method<NoParams, null>;
  /** Needs the host's confirmation. */
  'wallet.setAside': Method<NoParams, null>;
  'wallet.export': Method<{ readonly what: 'backup' | 'history' | 'labels' }, Delivered>;
  /** Becomes the wallet where there is none, and is merged otherwise. Needs the host's confirmation. */
  'wallet.importBackup': Method<
    Password & { readonly bytes: Uint8Array },
    Warned & { readonly added: number }
  >;
  'wallet.importLabels': Method<
    { readonly bytes: Uint8Array },
    { readonly applied: number; readonly skipped: number }
  >;
}

export interface SavingsMethods {
  /** Its failures show in the status. */
  'savings.sync': Method<Partial<SavedRef>, null>;
  'savings.add': Method<NewVault & VaultDetails & { readonly standAlone?: boolean }, Saved>;
  'savings.keep': Method<VaultRef & VaultDetails, Saved>;
  'savings.ladderDates': Method<NewLadder, readonly number[]>;
  'savings.addLadder': Method<
    NewLadder,
    Warned & { readonly ladderId: string; readonly added: number; readonly existed: number }
  >;
  'savings.page': Method<SavedRef, VaultPage>;
  /** Opens its certificate for the other screens, until the wallet locks. */
  'savings.open': Method<SavedRef, VaultView>;
  'savings.change': Method<
    SavedRef & { readonly label?: string; readonly goalSats?: bigint | null; readonly archived?: boolean },
    null
  >;
  'savings.noteTransaction': Method<{ readonly txid: string; readonly label: string }, null>;
}

export interface PaymentMethods {
  /** Each `savings.prepare…` result is sent with `redeem.send`. */
  'savings.prepare': Method<
    Spending & {
      readonly destination: string;
      readonly part?: { readonly amountSats: bigint; readonly restTo: string };
    },
    RedemptionView
  >;
  /** Into the wallet's vault for that date, which is made if there is none. */
  'savings.prepareRelock': Method<
    Spending & { readonly into: Omit<NewVault, 'network'> & VaultDetails },
    RedemptionView
  >;
  /** Gives up on all that no source has taken of the payment that has this transaction. */
  'savings.stopSending': Method<{ readonly txid: string }, null>;
  'savings.prepareSpeedUp': Method<SpeedUpFee & { readonly txid: string }, RedemptionView>;
}
