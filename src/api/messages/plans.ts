import type { Warning } from '../../common/errors';
import type { PlanChoice } from '../../common/kinds';
import type { LockChoice } from '../../common/locks';
import type { NetworkId } from '../../common/networks';
import type { Method } from './envelope';
import type { RedemptionView } from './redeem';
import type { VaultRef, VaultView, WayView } from './vaults';

export interface PlanForm {
  readonly network: NetworkId;
  readonly plan: PlanChoice;
  /** In the order of the plan's roles: a party's public key or xpub, or `null` to make their key here. */
  readonly keys: readonly (string | null)[];
}

export interface NewPlan extends PlanForm {
  readonly allowPast?: boolean;
  readonly allowDistant?: boolean;
}

export interface PlanView {
  /** Each vault holds that party's key and no other. */
  readonly parties: readonly { readonly name: string; readonly vault: VaultView }[];
  readonly warnings: readonly Warning[];
}

export interface PlanPreview {
  readonly ways: readonly WayView[];
  /** For a plan that devices cannot sign, as a date is past 2038. The heights are for its dates, the earliest first. */
  readonly past2038?: { readonly message: string; readonly heights?: readonly number[] };
}

export interface Postponement extends VaultRef, Pick<NewPlan, 'allowPast' | 'allowDistant'> {
  readonly heirLock: LockChoice;
  readonly newHeirKey?: boolean;
}

export interface CoinClockView {
  readonly txid: string;
  readonly vout: number;
  readonly valueSats: bigint;
  readonly isPending: boolean;
  /** Until the first way that has a waiting period opens, and 0 once it has. */
  readonly secondsLeft: number;
}

export interface ClocksView {
  /** The soonest first. */
  readonly coins: readonly CoinClockView[];
  /** For an inheritance plan that holds coins: until it is time to renew, and 0 from then on. */
  readonly secondsUntilRenewal?: number;
}

export interface PlanMethods {
  /** Refuses what `plan.create` would, except for a lock that is past or far off. */
  'plan.preview': Method<PlanForm, PlanPreview>;
  'plan.create': Method<NewPlan, PlanView>;
  'plan.clocks': Method<VaultRef, ClocksView>;
  'plan.saveReminder': Method<VaultRef, { readonly saved: boolean }>;
  /** Makes the certificates of an inheritance by date with a later date. It moves no coin. */
  'plan.postpone': Method<Postponement, PlanView>;
  /** Pays an inheritance plan's coins to its own address, or to the plan that postpones it. `redeem.send` sends it. */
  'plan.prepareRenewal': Method<
    VaultRef & { readonly feeRate: number; readonly allowHighFee?: boolean; readonly intoVaultId?: string },
    RedemptionView
  >;
}
