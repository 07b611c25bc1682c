import type { Warning } from '../../common/errors';
import type { PlanChoice } from '../../common/kinds';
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
  'plan.preview': Method<PlanForm, { readonly ways: readonly WayView[] }>;
  'plan.create': Method<NewPlan, PlanView>;
  'plan.clocks': Method<VaultRef, ClocksView>;
  'plan.saveReminder': Method<VaultRef, { readonly saved: boolean }>;
  /** Pays an inheritance plan's coins back to its own address. `redeem.send` sends it. */
  'plan.prepareRenewal': Method<
    VaultRef & { readonly feeRate: number; readonly allowHighFee?: boolean },
    RedemptionView
  >;
}
