/**
 * Takes every started swap through its steps, on any screen. It keeps its own copy of each record, so that a claim
 * goes on after the wallet has locked. That copy can move only the swap's own coins, to the address in the record.
 */
import { toErrorInfo } from '../../common/errors';
import type { Task } from '../../common/task';
import type { Wallet } from '../../wallet/savings';
import { memorySwaps, stepSwap, walletSwaps, withFacts, type SwapStore } from '../../wallet/swaps';
import type { SwapCard, SwapList } from '../messages/swaps';
import { cardOf, remembering, type HeldSwap } from './held-swap';
import { swapNews } from './news';
import type { SwapSession } from './parts';
import { problems } from './problems';
import { chosenProvider, transportOf } from './provider';

const FIRST_PAUSE_MS = 10_000;
/** Public sources allow a few hundred requests an hour, and a refund can be days away. */
const LONGEST_PAUSE_MS = { in: 60_000, out: 180_000 };

interface Pace {
  turn: Promise<void>;
  pauseMs: number;
  /** Set from the planning of a step until that step has ended. */
  timer?: ReturnType<typeof setTimeout>;
}

export class SwapDesk {
  private readonly swaps = new Map<string, HeldSwap>();
  private readonly paces = new WeakMap<HeldSwap, Pace>();

  constructor(
    readonly session: SwapSession,
    private readonly onChange: (list: SwapList) => void,
  ) {}

  get all(): HeldSwap[] {
    return [...this.swaps.values()];
  }

  /** It replaces any other swap that was only reviewed. Nothing has been paid into those. */
  add(swap: HeldSwap): void {
    for (const [id, { isStarted }] of this.swaps) if (!isStarted) this.swaps.delete(id);
    if (!this.swaps.has(swap.record.id)) this.swaps.set(swap.record.id, swap);
    this.publish();
  }

  find(swapId: string): HeldSwap {
    const swap = this.swaps.get(swapId);
    if (!swap || this.isHidden(swap)) throw problems.noSuchSwap();
    return swap;
  }

  findStarted(swapId: string): HeldSwap {
    const swap = this.find(swapId);
    if (!swap.isStarted) throw problems.notStarted();
    return swap;
  }

  /** For a swap that is stored or saved, and agreed to. */
  follow(swap: HeldSwap): void {
    swap.isStarted = true;
    this.swaps.set(swap.record.id, swap);
    if (!this.paceOf(swap).timer) this.plan(swap, 0);
  }

  followWallet(): void {
    for (const stored of this.session.savings.wallet?.content.swaps ?? []) {
      const swap = this.swaps.get(stored.id) ?? {
        record: stored,
        isStarted: false,
        isInWallet: true,
        file: 'none',
      };
      swap.record = swap.isStarted ? withFacts(stored, swap.record.facts) : stored;
      swap.isAhead = swap.record.facts.length > stored.facts.length;
      swap.isInWallet = true;
      this.follow(swap);
    }
    for (const [id, swap] of this.swaps)
      if (this.isHidden(swap) && !this.hasWork(swap)) this.swaps.delete(id);
    this.publish();
  }

  /** Never rejects: a failure is shown with the swap, and the next step tries again. */
  step(swap: HeldSwap): Promise<void> {
    const pace = this.paceOf(swap);
    return (pace.turn = pace.turn.then(async () => {
      const before = this.cardOf(swap).stage;
      try {
        await this.stepOnce(swap);
        swap.error = undefined;
      } catch (thrown) {
        const error = toErrorInfo(thrown);
        // Locking the wallet cancels a step, and the next one does without it.
        swap.error = error.code === 'CANCELLED' ? undefined : error;
      }
      const { stage, direction } = this.cardOf(swap);
      pace.pauseMs =
        stage === before ? Math.min(pace.pauseMs * 1.25, LONGEST_PAUSE_MS[direction]) : FIRST_PAUSE_MS;
      this.plan(swap, pace.pauseMs);
      this.publish();
      if (stage !== before && this.walletWith(swap)) void this.session.savings.sync();
    }));
  }

  publish(): void {
    const entries = this.all.map((swap) => ({
      swap,
      card: this.cardOf(swap),
      isHidden: this.isHidden(swap),
    }));
    const started = entries.filter(({ card }) => card.isStarted);
    this.onChange({
      swaps: entries
        .flatMap(({ card, isHidden }) => (isHidden ? [] : card))
        .sort((a, b) => b.createdAt - a.createdAt),
      hiddenIds: entries.flatMap(({ card, isHidden }) => (isHidden ? card.id : [])),
      mustStayOpen: started.some(
        ({ card }) =>
          card.direction === 'in' &&
          card.state === 'waiting' &&
          card.stage !== 'lockup-short' &&
          !card.isClosed,
      ),
    });
    for (const { swap, card, isHidden } of started) {
      const isNews = swap.toldStage !== undefined && swap.toldStage !== card.stage;
      swap.toldStage = card.stage;
      if (isNews) this.session.savings.tell(swapNews(card, { isHidden }));
    }
  }

  private async stepOnce(swap: HeldSwap): Promise<void> {
    if (!this.walletWith(swap)) {
      const known = swap.record.facts.length;
      return this.advance(swap, memorySwaps(), {}).finally(() => {
        swap.isAhead ||= swap.isInWallet && swap.record.facts.length > known;
      });
    }
    await this.session.savings
      .change({}, async (wallet, task) => {
        const store = walletSwaps(wallet);
        if (swap.isAhead) await store.add(swap.record);
        await this.advance(swap, store, task);
      })
      .catch(async (error: unknown) => {
        // A full disk must not cost a claim, and the record that the wallet has is enough to resume from.
        if (!['SOURCES_UNAVAILABLE', 'CANCELLED'].includes(toErrorInfo(error).code))
          await this.advance(swap, memorySwaps(), {});
        throw error;
      });
  }

  private async advance(swap: HeldSwap, store: SwapStore, task: Task): Promise<void> {
    const { session } = this;
    const { network, provider } = swap.record;
    // A backup can bring a swap whose provider no dialog has named. The chain alone is enough to end it.
    const mayAsk = swap.isProviderAgreed || provider === chosenProvider(session, network);
    const ports = {
      explorer: session.explorer(network),
      transport: mayAsk && session.settings.current.mode !== 'offline' ? transportOf(session) : undefined,
      now: () => session.host.now(),
    };
    // While the wallet is locked, nothing says whether the user has stopped a lockup that is in its ledger.
    const maySendLockup = swap.mayResend ? () => true : (store.maySendLockup ?? (() => false));
    const { warnings } = await stepSwap(
      swap.record,
      { ...remembering(swap, store), maySendLockup },
      ports,
      task,
    );
    swap.warnings = warnings;
  }

  private plan(swap: HeldSwap, afterMs: number): void {
    const pace = this.paceOf(swap);
    clearTimeout(pace.timer);
    const isDue = !this.cardOf(swap).isClosed || (swap.isAhead && this.walletWith(swap));
    pace.timer = isDue ? setTimeout(() => void this.step(swap), afterMs) : undefined;
  }

  private paceOf(swap: HeldSwap): Pace {
    const pace = this.paces.get(swap) ?? { turn: Promise.resolve(), pauseMs: FIRST_PAUSE_MS };
    this.paces.set(swap, pace);
    return pace;
  }

  hasWork(swap: HeldSwap): boolean {
    return !!swap.isAhead || !this.cardOf(swap).isClosed;
  }

  private cardOf(swap: HeldSwap): SwapCard {
    // Its wallet may have been set aside, and then only the file can finish it.
    return { ...cardOf(swap, this.session.host.now()), isInWallet: !!this.walletWith(swap) };
  }

  walletWith({ record }: HeldSwap): Wallet | undefined {
    const { wallet } = this.session.savings;
    return wallet?.content.swaps.some(({ id }) => id === record.id) ? wallet : undefined;
  }

  private isHidden(swap: HeldSwap): boolean {
    return swap.isInWallet && !swap.isShownByFile && !this.walletWith(swap);
  }
}
