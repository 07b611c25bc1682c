/** One swap in a session: its record, which has secrets, and what only this run of Nestegg knows about it. */
import type { ErrorInfo, Warning } from '../../common/errors';
import { viewOf, withFacts, type PreparedSwap, type SwapRecord, type SwapStore } from '../../wallet/swaps';
import { SECONDS_PER_BLOCK } from '../../wallet/swaps/limits';
import type { SwapStage, SwapSummary } from '../../wallet/swaps/views';
import type { SwapCard, SwapFileState } from '../messages/swaps';

/** The payment that funds a swap to Lightning. */
export interface Lockup {
  /** Among the session's redemptions, which forget a wallet's keys when it locks. The page never learns this id. */
  readonly redemptionId: string;
  readonly record: PreparedSwap['record'];
  readonly summary: SwapSummary;
  /** The wallet's cautions that the review gave. */
  readonly cautions: readonly Warning[];
}

export interface HeldSwap {
  record: SwapRecord;
  isStarted: boolean;
  /** A dialog has named its provider in this session. */
  isProviderAgreed?: boolean;
  isInWallet: boolean;
  /** It has gone on while its wallet was locked, so the wallet's copy is behind. */
  isAhead?: boolean;
  /** Its file has been opened, and whoever has that may see the swap even while its wallet is locked. */
  isShownByFile?: boolean;
  /** No wallet's ledger has its lockup, so none can have stopped it: a step may send it if it has not gone out. */
  mayResend?: boolean;
  file: SwapFileState;
  /** It came from a file, and was perhaps begun long ago. */
  readonly isImported?: boolean;
  /** Until it is signed. */
  lockup?: Lockup;
  unsentReason?: string;
  warnings?: readonly Warning[];
  error?: ErrorInfo;
  /** The stage that the user has been told of, or needs no telling of. */
  toldStage?: SwapStage;
}

/** Each fact reaches the held swap once `store` has it, so a step that fails half-way forgets no claim. */
export function remembering(swap: HeldSwap, store: SwapStore): SwapStore {
  const note: SwapStore['note'] = async (record, facts) => {
    const noted = await store.note(record, facts);
    swap.record = withFacts(swap.record, noted.facts);
    return noted;
  };
  return { ...store, note, add: async (record) => void (await note(record, [])) };
}

export function cardOf(swap: HeldSwap, now: number): SwapCard {
  const { record, isStarted, isInWallet, file, unsentReason, warnings = [], error } = swap;
  const view = viewOf(record, now);
  return {
    ...view,
    invoice: (isStarted && view.invoice) || undefined,
    isStarted,
    isInWallet,
    file,
    mayClaimLate:
      view.direction === 'in' &&
      view.stage === 'expired' &&
      record.facts.some((fact) => fact.type === 'funded' && fact.coin.valueSats >= record.lockupSats),
    unsentReason: view.stage === 'unsent' ? unsentReason : undefined,
    timesOutAt: record.createdAt + (record.refundHeight - record.createdHeight) * SECONDS_PER_BLOCK * 1000,
    warnings,
    error,
  };
}
