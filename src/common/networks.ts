/** The networks by name. What consensus needs to know about them is in `bitcoin/networks.ts`. */
import { t } from './locale';

export type Chain = 'BTC' | 'BCH';

export interface NetworkInfo {
  readonly chain: Chain;
  readonly label: string;
  readonly ticker: string;
  /** Its coins are worth nothing. */
  readonly isTest: boolean;
}

export const NETWORKS = {
  btc: { chain: 'BTC', label: 'Bitcoin', ticker: 'BTC', isTest: false },
  'btc-testnet3': { chain: 'BTC', label: 'Bitcoin testnet3', ticker: 'tBTC', isTest: true },
  'btc-testnet4': { chain: 'BTC', label: 'Bitcoin testnet4', ticker: 'tBTC', isTest: true },
  'btc-signet': { chain: 'BTC', label: 'Bitcoin signet', ticker: 'tBTC', isTest: true },
  'btc-mutinynet': { chain: 'BTC', label: 'Bitcoin mutinynet', ticker: 'tBTC', isTest: true },
  'btc-regtest': { chain: 'BTC', label: 'Bitcoin regtest', ticker: 'tBTC', isTest: true },
  bch: { chain: 'BCH', label: 'Bitcoin Cash', ticker: 'BCH', isTest: false },
  'bch-testnet3': { chain: 'BCH', label: 'Bitcoin Cash testnet3', ticker: 'tBCH', isTest: true },
  'bch-testnet4': { chain: 'BCH', label: 'Bitcoin Cash testnet4', ticker: 'tBCH', isTest: true },
  'bch-chipnet': { chain: 'BCH', label: 'Bitcoin Cash chipnet', ticker: 'tBCH', isTest: true },
  'bch-regtest': { chain: 'BCH', label: 'Bitcoin Cash regtest', ticker: 'tBCH', isTest: true },
  practice: {
    chain: 'BTC',
    isTest: true,
    get label() {
      return t`Practice coins`;
    },
    get ticker() {
      return t`practice BTC`;
    },
  },
} as const satisfies Record<string, NetworkInfo>;

export type NetworkId = keyof typeof NETWORKS;

export const NETWORK_IDS = Object.keys(NETWORKS) as NetworkId[];

/** The networks that exist outside this app. */
export const REAL_NETWORK_IDS: readonly NetworkId[] = NETWORK_IDS.filter((id) => id !== 'practice');

export function isNetworkId(value: unknown): value is NetworkId {
  return NETWORK_IDS.includes(value as NetworkId);
}
