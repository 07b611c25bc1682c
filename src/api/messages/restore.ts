import type { Warning } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import type { VaultCard } from '../../wallet/savings/views';
import type { Method } from './envelope';

export type { RestoreProgress } from '../../wallet/savings/restore-progress';

export interface Search {
  readonly network: NetworkId;
  readonly otherChain: boolean;
  readonly fromYear?: number;
  readonly toYear?: number;
  /** In place of years, as typed. Each text may hold several. */
  readonly dates?: readonly string[];
  /** Drops an unfinished search, instead of going on with it. */
  readonly afresh?: boolean;
}

export interface RestoreMethods {
  /** Who would see the addresses. */
  'savings.searchPlan': Method<
    { readonly network: NetworkId },
    { readonly operators: readonly string[]; readonly takesBatches: boolean }
  >;
  /** Its progress is a `RestoreProgress`. `finished` says which round it finished last. */
  'savings.search': Method<
    Search,
    { readonly warnings: readonly Warning[]; readonly finished?: string },
    VaultCard
  >;
}
