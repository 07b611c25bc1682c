/** What screens and commands are shown of a gift that was given. */
import type { NetworkId } from '../../common/networks';

/**
 * `unknown`: never checked. `waiting`: it holds coins, and is locked. `open`: it holds coins, and has unlocked.
 * `empty`: it has unlocked and holds nothing, and the sources cannot say whether it ever did.
 */
export type GiftState = 'unknown' | 'unfunded' | 'waiting' | 'open' | 'redeemed' | 'empty';

export interface GivenGift {
  readonly id: string;
  readonly network: NetworkId;
  readonly address: string;
  readonly recipient: string;
  readonly occasion: string;
  readonly locktime: number;
  /** In Unix seconds; an estimate for a height. */
  readonly unlocksAt?: number;
  /** Written 2031-12-31, where the card names a day. */
  readonly day?: string;
  readonly state: GiftState;
  /** These three are absent until it has been checked. */
  readonly confirmedSats?: bigint;
  readonly pendingSats?: bigint;
  /** In milliseconds. */
  readonly checkedAt?: number;
  /** Its key is in the wallet, as a vault with the same id. */
  readonly isKeyKept: boolean;
}
