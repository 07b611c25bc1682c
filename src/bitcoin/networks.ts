/** How each network spells addresses and keys, and roughly where its chain stands. */
import { networks, type Network } from 'bitcoinjs-lib';
import type { NetworkId } from '../common/networks';

export interface BlockClock {
  /** A block and its approximate time. */
  readonly height: number;
  readonly time: number;
  readonly secondsPerBlock: number;
}

export interface NetworkParams {
  readonly encoding: Network;
  readonly cashPrefix?: 'bitcoincash' | 'bchtest' | 'bchreg';
  /** For estimates without a network. Absent where blocks come at no steady pace. */
  readonly blockClock?: BlockClock;
}

const clock = (height: number, day: string, secondsPerBlock = 600): BlockClock => ({
  height,
  time: Date.parse(day) / 1000,
  secondsPerBlock,
});

const { bitcoin, testnet, regtest } = networks;

// The mainnets are anchored at their 2024 halvings. Test chains run in bursts, so theirs are only rough.
export const NETWORK_PARAMS: Readonly<Record<NetworkId, NetworkParams>> = {
  btc: { encoding: bitcoin, blockClock: clock(840_000, '2024-04-20') },
  'btc-testnet3': { encoding: testnet, blockClock: clock(4_500_000, '2025-06-01') },
  'btc-testnet4': { encoding: testnet, blockClock: clock(0, '2024-05-03') },
  'btc-signet': { encoding: testnet, blockClock: clock(0, '2020-09-01') },
  'btc-mutinynet': { encoding: testnet, blockClock: clock(0, '2023-05-01', 30) },
  'btc-regtest': { encoding: regtest },
  bch: { encoding: bitcoin, cashPrefix: 'bitcoincash', blockClock: clock(840_000, '2024-04-03') },
  'bch-testnet3': {
    encoding: testnet,
    cashPrefix: 'bchtest',
    blockClock: clock(1_155_876, '2017-08-01', 480),
  },
  'bch-testnet4': { encoding: testnet, cashPrefix: 'bchtest', blockClock: clock(115_252, '2022-10-01') },
  'bch-chipnet': { encoding: testnet, cashPrefix: 'bchtest', blockClock: clock(115_252, '2022-10-01') },
  'bch-regtest': { encoding: regtest, cashPrefix: 'bchreg' },
  practice: { encoding: regtest },
};
