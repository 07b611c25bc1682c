import type { Deposit } from '../../common/deposits';
import type { Warning } from '../../common/errors';
import type { Gift } from '../../common/gift';
import type { SimpleKind, VaultKind, Way } from '../../common/kinds';
import type { LockChoice } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import type { SecretKind } from '../../common/password-strength';
import type { WalletPolicy } from '../../common/wallet-policy';
import type { Method, NoParams } from './envelope';

/** The host holds an open vault, with its key. The page refers to it by id. */
export interface VaultRef {
  readonly vaultId: string;
}

export interface WayView extends Way {
  /** As for a vault, and absent for a way with no lock time. */
  readonly unlocksAt?: number;
  /** False for a way that takes a hidden value, which Nestegg cannot build. */
  readonly isBuildable: boolean;
}

export interface VaultView extends VaultRef {
  readonly kind: VaultKind;
  readonly network: NetworkId;
  readonly address: string;
  readonly depositUri: string;
  /** Of a transaction that takes one deposit out. */
  readonly redeemVsize: number;
  /** Who can spend, and from when. */
  readonly ways: readonly WayView[];
  /** Public, and with its checksum. */
  readonly descriptor?: string;
  /** For a hardware wallet to register. Without one, `noDevice` says why no device can sign. */
  readonly policy?: WalletPolicy;
  readonly noDevice?: string;
  /** It stands for a whole row of addresses, of which `address` is the first. */
  readonly isRanged: boolean;
  /** The earliest of any way, or 0. Another way may need no lock at all. */
  readonly locktime: number;
  /** In Unix seconds; an estimate for a height lock, and absent where none can be made. */
  readonly unlocksAt?: number;
  readonly script: string;
  /** `protected`: the key is there, under a passphrase that has not been given yet. */
  readonly key: 'held' | 'protected' | 'absent';
  readonly gift?: Gift;
}

export interface LockPreview {
  readonly locktime: number;
  readonly unlocksAt?: number;
  /** Creating needs the matching allowance. */
  readonly concern?: { readonly code: 'LOCK_IN_PAST' | 'LOCK_TOO_FAR'; readonly message: string };
}

export interface NewVault {
  readonly network: NetworkId;
  readonly lock: LockChoice;
  /** `classic` unless given. */
  readonly kind?: SimpleKind;
  readonly allowPast?: boolean;
  readonly allowDistant?: boolean;
}

export interface DeviceChoice {
  /** A hardware wallet's xpub with its origin, in place of a fresh key. The kind is then `segwit`. */
  readonly deviceKey?: string;
}

export interface KindOption {
  readonly kind: SimpleKind;
  /** How much less it costs to redeem one deposit than from a classic vault. */
  readonly percentSaved: number;
  /** Why it cannot hold this lock. */
  readonly problem?: string;
}

export interface BalanceView {
  readonly address: string;
  readonly confirmedSats: bigint;
  readonly pendingSats: bigint;
  readonly coins: number;
  readonly deposits: readonly Deposit[];
  readonly warnings: readonly Warning[];
}

/** By the chain's clock, never the computer's. */
export interface LockState {
  readonly unlocked: boolean;
  readonly secondsLeft: number;
}

export interface VaultMethods {
  /** A fresh one each time, for a wallet or a gift. */
  'password.suggest': Method<NoParams, string>;
  'password.judge': Method<{ readonly secret: string; readonly kind: SecretKind }, Warning[]>;
  'lock.preview': Method<{ readonly network: NetworkId; readonly lock: LockChoice }, LockPreview>;
  'vault.kinds': Method<{ readonly network: NetworkId; readonly locktime?: number }, readonly KindOption[]>;
  'vault.create': Method<NewVault & DeviceChoice, VaultView>;
  'vault.view': Method<VaultRef, VaultView>;
  /** The same certificate on another network, for coins that reached the other chain. */
  'vault.onNetwork': Method<VaultRef & { readonly network: NetworkId }, VaultView>;
  'vault.balance': Method<VaultRef, BalanceView, BalanceView>;
  'vault.lockState': Method<VaultRef, LockState>;
  /** For a ranged descriptor: how many indexes every later search looks at, at the least. */
  'vault.setRange': Method<VaultRef & { readonly range: number }, null>;
  'vault.saveDescriptor': Method<VaultRef, { readonly saved: boolean }>;
  'address.balance': Method<
    { readonly network: NetworkId; readonly address: string },
    BalanceView,
    BalanceView
  >;
}

export interface PracticeMethods {
  'practice.deposit': Method<VaultRef, { readonly depositedSats: bigint }>;
  'practice.skipToUnlock': Method<VaultRef, null>;
  /** A made-up address to redeem to. */
  'practice.destination': Method<NoParams, { readonly address: string }>;
}
