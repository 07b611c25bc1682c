/** How users choose sources, and what they are told about them. */

export interface SourceSetting {
  /** As for `--source`: `esplora+https://…`, `electrum+ssl://…`, `core+http://…`. It holds no password. */
  readonly url: string;
  /** For Core: the path of its cookie file, or else a user and password. */
  readonly cookieFile?: string;
  readonly user?: string;
  readonly password?: string;
}

/** `own` and `offline` never fall back to a public source, and look up no prices. */
export type SourceMode = 'public' | 'own' | 'offline';

export interface SocksProxy {
  readonly host: string;
  readonly port: number;
}

export interface SourceHealth {
  readonly url: string;
  /** Who runs it, and so who learns the addresses that are looked up. */
  readonly operator: string;
  readonly builtIn: boolean;
  readonly state: 'untried' | 'healthy' | 'failing' | 'throttled' | 'wrong-chain' | 'distrusted';
  readonly latencyMs?: number;
  /** The last thing that went wrong, in words for people. */
  readonly detail?: string;
}

export type FeeSpeed = 'slow' | 'normal' | 'fast';

/** In sat/vB. */
export type FeeRates = Readonly<Record<FeeSpeed, number>>;
