/**
 * Nestegg as a library. This file is the contract, and ships as the package's types.
 * Amounts are whole satoshis. A certificate is its text, which holds the secret key: treat it as you would the coins.
 */

export type Network =
  | 'btc'
  | 'btc-testnet3'
  | 'btc-testnet4'
  | 'btc-signet'
  | 'btc-mutinynet'
  | 'btc-regtest'
  | 'bch'
  | 'bch-testnet3'
  | 'bch-testnet4'
  | 'bch-chipnet'
  | 'bch-regtest';

/** What every function rejects with. The codes are those of the command. Neither field ever holds a secret. */
export class NesteggError extends Error {
  private constructor();
  readonly code: string;
  readonly values: Readonly<Record<string, unknown>>;
}

export interface Warning {
  readonly code: string;
  readonly message: string;
}

/** A date as the command takes it, such as `2031-12-31`, which means 00:00 UTC; or a block height. */
export type Lock =
  | { readonly until: string | Date; readonly height?: never }
  | { readonly height: number; readonly until?: never };

/** Any `threshold` of the parties can spend, once the lock time and the delay have both passed. */
export interface Way {
  readonly parties: readonly { readonly name: string; readonly held: boolean }[];
  readonly threshold: number;
  readonly locktime: number;
  readonly delay?: { readonly unit: 'blocks' | 'seconds'; readonly value: number };
  /** It also takes a hash's preimage, so Nestegg cannot spend this way. */
  readonly needsHiddenValue?: boolean;
  /** Nodes do not relay it, so Nestegg cannot spend this way. */
  readonly needsMiner?: boolean;
}

/** The public facts of a vault. */
export interface Vault {
  readonly network: Network;
  readonly address: string;
  /** The earliest lock, as Unix seconds or a height. Only `ways` says who can spend when. */
  readonly locktime: number;
  /** In hex. */
  readonly script: string;
  readonly addressType: string;
  readonly kind: string;
  readonly descriptor?: string;
  /** For a hardware wallet to register (BIP 388), when every key is an xpub. The vault is its first receive address. */
  readonly policy?: {
    readonly template: string;
    readonly keys: readonly string[];
    readonly descriptor: string;
  };
  readonly ways: readonly Way[];
  readonly warnings: readonly Warning[];
}

export interface Gift {
  readonly recipient?: string;
  readonly giver?: string;
  readonly occasion?: string;
  readonly message?: string;
  readonly design?: 'classic' | 'garden' | 'stars' | 'confetti';
}

export interface NewLock {
  /** `btc` unless given. */
  readonly network?: Network;
  readonly allowPast?: boolean;
  /** Accepts a lock over 25 years away. */
  readonly allowDistant?: boolean;
}

export type NewVault = NewLock &
  Lock & {
    /** `classic` unless given. */
    readonly kind?: 'classic' | 'segwit' | 'taproot' | 'bip46';
    /** Someone else's, in hex. Without it, the vault gets a fresh key. */
    readonly publicKey?: string;
    /** A hardware wallet's xpub with its origin, in place of `publicKey`. The kind is then `segwit`. */
    readonly deviceKey?: string;
    readonly gift?: Gift;
    /** Protects the certificate's key (BIP 38). */
    readonly passphrase?: string;
  };

/** Uses no network. Store the certificate before you pay the address: nothing else can redeem it. */
export function createVault(request: NewVault): Promise<Vault & { readonly certificate: string }>;

export type PlanTerms =
  | { readonly kind: 'guardian'; readonly lock: Lock }
  | { readonly kind: 'take-back'; readonly lock: Lock; readonly takeBackLock: Lock }
  | { readonly kind: 'heir'; readonly lock: Lock; readonly heirLock: Lock }
  | { readonly kind: 'dated-inheritance'; readonly heirLock: Lock }
  /** `delay` is like `180 days` or `26000 blocks`. */
  | { readonly kind: 'inheritance'; readonly delay: string }
  | { readonly kind: 'shared'; readonly lock: Lock; readonly threshold: number };

export interface NewPlan extends NewLock {
  readonly plan: PlanTerms;
  /** For each party, the owner or recipient first: a public key or xpub, or `null` for a fresh key. Two fresh keys unless given. */
  readonly keys?: readonly (string | null)[];
}

export interface Party {
  readonly party: string;
  readonly certificate: string;
  readonly hasKey: boolean;
}

/** Uses no network. Each party gets a certificate of their own. */
export function createPlan(request: NewPlan): Promise<Vault & { readonly parties: readonly Party[] }>;

export interface Renewal extends Omit<NewLock, 'network'> {
  readonly heirLock: Lock;
  /** Makes the heir a fresh key. Otherwise they keep theirs, and their new certificate holds none. */
  readonly newHeirKey?: boolean;
}

/**
 * From the owner's certificate of an inheritance by date, makes the same plan with a later date. It uses no network
 * and moves no coin: store the new certificates, and only then redeem the old one to the new address.
 */
export function renewPlan(
  certificate: string,
  renewal: Renewal,
): Promise<Vault & { readonly parties: readonly Party[] }>;

export interface ReadOptions {
  /** In place of the network that the certificate names. */
  readonly network?: Network;
}

export interface Certificate extends Vault {
  readonly hasKey: boolean;
  readonly keyIsProtected: boolean;
  readonly gift?: Gift;
}

/** Takes any text that the app imports. The result holds no secret. */
export function readCertificate(certificate: string, options?: ReadOptions): Promise<Certificate>;

export interface PageOptions extends ReadOptions {
  /** `public` is the card to share, which has no key. `full` unless given. */
  readonly part?: 'full' | 'public';
  /** `A4` unless given. */
  readonly paper?: 'A4' | 'Letter';
  /** An IANA name. The computer's own unless given. */
  readonly timeZone?: string;
}

/** The printable page, as HTML that needs no other file. */
export function renderCertificate(certificate: string, options?: PageOptions): Promise<string>;

export interface SourceOptions extends ReadOptions {
  /** Replaces the built-in sources. Each is a URL as for the command's `--source`, or a node with its login. */
  readonly sources?: readonly (
    | string
    | {
        readonly url: string;
        readonly cookieFile?: string;
        readonly user?: string;
        readonly password?: string;
      }
  )[];
  /** A SOCKS5 proxy for every connection. A browser refuses it. */
  readonly proxy?: { readonly host: string; readonly port: number };
  readonly signal?: AbortSignal;
}

export interface Balance {
  readonly network: Network;
  readonly address: string;
  readonly confirmedSats: number;
  readonly pendingSats: number;
  /** How many deposits. */
  readonly coins: number;
  readonly warnings: readonly Warning[];
}

/** An address is taken to be on `btc` unless `network` is given. */
export function getBalance(addressOrCertificate: string, options?: SourceOptions): Promise<Balance>;

export interface RedemptionRequest extends SourceOptions {
  /** One, or several to redeem together, such as the certificates of a plan's parties. */
  readonly certificates: readonly string[];
  /** An address or a payment URI. */
  readonly to: string;
  /** In sat/vB, or a speed. `normal` unless given. */
  readonly feeRate?: number | 'slow' | 'normal' | 'fast';
  readonly allowHighFee?: boolean;
  /** Sends only this much. The rest, less the fee, goes to `restTo`. */
  readonly part?: { readonly amountSats: number; readonly restTo: string };
  /** For a protected key. */
  readonly passphrase?: string;
}

/** Its coins and outputs are fixed. It holds no secret, and only this very object can be sent. */
export interface Redemption {
  readonly network: Network;
  readonly destination: string;
  readonly amountSats: number;
  readonly feeSats: number;
  readonly feeRate: number;
  readonly rest?: { readonly address: string; readonly valueSats: number };
  readonly warnings: readonly Warning[];
}

/** Looks the coins up and drafts the transactions, for review. It sends nothing. */
export function prepareRedemption(request: RedemptionRequest): Promise<Redemption>;

export interface Transaction {
  readonly txid: string;
  readonly hex: string;
  readonly feeSats: number;
  readonly vsize: number;
  readonly sent: boolean;
}

/**
 * Signs and sends what was reviewed. If a part did not go out, it rejects with `BROADCAST_FAILED`, whose
 * `values.transactions` says which. Sending the same redemption again cannot pay twice; preparing a new one can.
 */
export function sendRedemption(
  redemption: Redemption,
  options?: { readonly signal?: AbortSignal },
): Promise<Redemption & { readonly transactions: readonly Transaction[] }>;
