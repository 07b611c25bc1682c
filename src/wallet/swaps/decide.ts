/** Where a swap stands and what to do next, from its record and one look at the chain. It changes nothing. */
import { outpointKey } from '../../bitcoin/outpoint';
import { SETTLED_DEPTH } from '../payments/look';
import { canKeepUp, isWorthSpending, nextFee, type FeeCase } from './fees';
import { LEAST_BLOCKS_TO_LOCK, LEAST_BLOCKS_TO_REVEAL } from './limits';
import {
  destinationOf,
  factsOf,
  mayBeRevealed,
  type NotedCoin,
  type SignedSpend,
  type SwapRecord,
} from './model';
import type { SwapStage } from './views';

export interface SeenSpend {
  readonly txid: string;
  readonly isOurs: boolean;
  /** `null` until its block is believed. */
  readonly height: number | null;
  readonly feeSats: bigint;
}

export interface LockupCoin extends NotedCoin {
  readonly isConfirmed: boolean;
  /** Its confirmation rests on too few sources, or it is a miner's reward that cannot be spent yet. */
  readonly isDoubtful: boolean;
  /** `gone`: it is not there, and no source can say what spent it. */
  readonly fate: 'unspent' | 'gone' | SeenSpend;
}

export interface Sight {
  readonly now: number;
  readonly height: number;
  /** How many more blocks there may be, as the tip is old. */
  readonly lagBlocks: number;
  readonly isTipDoubtful: boolean;
  /** No source answered about one of the transactions. */
  readonly isPartial?: boolean;
  /** Whatever the lockup's address has received, largest first. */
  readonly coins: readonly LockupCoin[];
  /** Without any: what became of the vault's coin that was to pay the lockup. */
  readonly funding?: 'unspent' | 'elsewhere' | 'unknown';
  /** Absent when the provider does not answer. It can hold a step back, and never makes one safe. */
  readonly providerSays?: 'open' | 'locked' | 'over';
}

/** What our spend of any coin would be like. */
export type Costs = Pick<FeeCase, 'vsize' | 'dustSats' | 'estimate' | 'chosenRate'>;

export type Action =
  | { readonly type: 'spend'; readonly coin: NotedCoin; readonly feeSats: bigint }
  | { readonly type: 'resend'; readonly spend: SignedSpend }
  | { readonly type: 'send-lockup' | 'stop-lockup' };

export interface Decision {
  readonly stage: SwapStage;
  readonly isClosed: boolean;
  readonly actions: readonly Action[];
}

/** A day after its timeout, a swap whose end no source can show is no longer watched. */
const GIVE_UP_AFTER_BLOCKS = 144;

const spendOf = ({ fate }: LockupCoin): SeenSpend | undefined =>
  typeof fate === 'string' ? undefined : fate;
const isLive = (coin: LockupCoin): boolean => coin.fate === 'unspent' || spendOf(coin)?.height === null;
const isTaken = (coin: LockupCoin): boolean => !isLive(coin) && spendOf(coin)?.isOurs === true;

class Situation {
  /** Without the crumbs that anyone could send. */
  readonly coins: readonly LockupCoin[];
  readonly blocksLeft: number;

  constructor(
    readonly record: SwapRecord,
    readonly sight: Sight,
    private readonly costs: Costs,
  ) {
    this.blocksLeft = record.refundHeight - sight.height;
    this.coins = sight.coins.filter((coin) => isWorthSpending(this.feeCase(coin)));
  }

  get isSettled(): boolean {
    const isDeep = (height: number): boolean => this.sight.height - height + 1 >= SETTLED_DEPTH;
    return this.coins.every((coin) => coin.fate === 'gone' || isDeep(spendOf(coin)?.height ?? Infinity));
  }

  get isLongOver(): boolean {
    return this.blocksLeft <= -GIVE_UP_AFTER_BLOCKS && this.isSettled;
  }

  /** The provider has no more use for a lockup, whatever is at its address. */
  get hasLapsed(): boolean {
    const { record, sight } = this;
    return (
      sight.funding === 'elsewhere' ||
      sight.providerSays === 'over' ||
      sight.now >= record.invoiceExpiresAt ||
      this.blocksLeft < LEAST_BLOCKS_TO_LOCK ||
      record.facts.some(({ type }) => type === 'failed' || type === 'preimage') ||
      (this.coins.length > 0 && !this.coins.some(this.isFull))
    );
  }

  readonly isFull = ({ valueSats }: LockupCoin): boolean => valueSats >= this.record.lockupSats;

  feeCase({ valueSats }: LockupCoin): FeeCase {
    const blocksLeft = this.record.direction === 'in' ? this.blocksLeft : undefined;
    return { ...this.costs, valueSats, blocksLeft };
  }

  /** Signs a first spend or a better-paid one, or else sends the last one again if the network lacks it. */
  readonly take = (coin: LockupCoin): Action[] => {
    const { record, sight } = this;
    const seen = spendOf(coin);
    if (seen && (seen.height !== null || (!seen.isOurs && record.direction === 'out'))) return [];
    const [last] = factsOf(record, 'signed')
      .filter((each) => outpointKey(each.coin) === outpointKey(coin))
      .sort((a, b) => Number(b.feeSats - a.feeSats));
    if (coin.fate === 'gone') return last ? [{ type: 'resend', spend: last }] : [];

    const isOutbid = seen !== undefined && (!last || seen.feeSats >= last.feeSats);
    const previous =
      isOutbid && !seen.isOurs
        ? { feeSats: seen.feeSats, hasWaited: true, mustGo: false }
        : last && {
            feeSats: last.feeSats,
            hasWaited: sight.height > last.height,
            mustGo: last.destination !== destinationOf(record),
          };
    const feeSats = nextFee({ ...this.feeCase(coin), previous });
    const { txid, vout, valueSats } = coin;
    if (feeSats !== undefined) return [{ type: 'spend', coin: { txid, vout, valueSats }, feeSats }];
    return last && !isOutbid ? [{ type: 'resend', spend: last }] : [];
  };
}

const waiting = (stage: SwapStage, actions: Action[] = []): Decision => ({ stage, isClosed: false, actions });

/** Until the preimage is shown, the payer's money can only go back to the payer. */
function beforeReveal(situation: Situation): Decision {
  const { record, sight, isFull } = situation;
  const coins = situation.coins.filter(({ fate }) => fate === 'unspent');
  if (situation.blocksLeft < LEAST_BLOCKS_TO_REVEAL)
    return { stage: 'expired', isClosed: !sight.isTipDoubtful, actions: [] };
  const full = coins.filter(isFull);
  if (full.length === 0) {
    if (coins.length > 0) return waiting('lockup-short');
    if (sight.providerSays === 'locked') return waiting('lockup-seen');
    const isOver = sight.providerSays === 'over' || sight.now >= record.invoiceExpiresAt;
    return waiting(isOver ? 'expired' : 'awaiting-payment');
  }
  if (!full.some(({ isConfirmed }) => isConfirmed)) return waiting('lockup-seen');
  const sound = full.find(({ isConfirmed, isDoubtful }) => isConfirmed && !isDoubtful);
  if (!sound || sight.isTipDoubtful || situation.blocksLeft - sight.lagBlocks < LEAST_BLOCKS_TO_REVEAL)
    return waiting('lockup-doubtful');
  if (!canKeepUp(situation.feeCase(sound))) return waiting('fees-too-high');
  return waiting('claiming', [sound, ...coins.filter((coin) => coin !== sound)].flatMap(situation.take));
}

/** The provider can have the payment now, so whatever is at the lockup is claimed, however late or short. */
function afterReveal(situation: Situation): Decision {
  const { coins, isFull, isSettled } = situation;
  const actions = coins.flatMap(situation.take);
  if (coins.filter(isFull).some(isTaken)) return { stage: 'claimed', isClosed: isSettled, actions };
  if (coins.some(isLive)) return waiting('claiming', actions);
  const isUnclear = coins.some(({ fate }) => fate === 'gone') || situation.blocksLeft > 0;
  return { stage: isUnclear ? 'unknown' : 'lost', isClosed: situation.isLongOver, actions };
}

function beforeLockup(situation: Situation): Decision {
  const { sight, blocksLeft } = situation;
  if (sight.funding !== 'unspent' && sight.funding !== 'elsewhere')
    return { stage: 'unknown', isClosed: situation.isLongOver, actions: [] };
  // Whoever has the signed lockup could still send it, so the swap stays open until a refund would be due.
  if (situation.hasLapsed) return { stage: 'expired', isClosed: blocksLeft <= 0, actions: [] };
  // Coins sent to a provider that has gone would wait for the whole timeout.
  return waiting('unsent', sight.providerSays ? [{ type: 'send-lockup' }] : []);
}

function redeeming(situation: Situation): Decision {
  const { record, coins, isFull, isSettled } = situation;
  const isDue = situation.blocksLeft <= 0;
  const actions = isDue ? coins.flatMap(situation.take) : [];
  if (factsOf(record, 'preimage').length > 0) return { stage: 'paid', isClosed: isSettled, actions };
  if (coins.length === 0) return beforeLockup(situation);

  const refundable = coins.filter((coin) => isLive(coin) && spendOf(coin)?.isOurs !== false);
  if (isDue && refundable.length > 0) return waiting('refunding', actions);
  if (coins.every(isTaken)) return { stage: 'refunded', isClosed: isSettled, actions };
  if (!coins.every((coin) => refundable.includes(coin)))
    return { stage: 'unknown', isClosed: situation.isLongOver, actions };
  if (!coins.some(isFull) || factsOf(record, 'failed').length > 0) return waiting('failed');
  return waiting(coins.some(({ isConfirmed }) => isConfirmed) ? 'paying' : 'locking');
}

/** Two rules hold at every stage: a lapsed lockup is stopped, and only a whole look closes a swap. */
export function decide(record: SwapRecord, sight: Sight, costs: Costs): Decision {
  const situation = new Situation(record, sight, costs);
  const isOut = record.direction === 'out';
  const payingIn = mayBeRevealed(record) ? afterReveal : beforeReveal;
  const { stage, isClosed, actions } = isOut ? redeeming(situation) : payingIn(situation);
  return {
    stage,
    isClosed: isClosed && !sight.isPartial,
    actions: isOut && situation.hasLapsed ? [{ type: 'stop-lockup' }, ...actions] : actions,
  };
}
