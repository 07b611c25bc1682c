/** A session's swaps, and who is watching them. The code that runs them loads only once there is one. */
import type { SwapList } from '../messages/swaps';
import type { SwapDesk } from './desk';
import type { SwapSession } from './parts';

export class Swaps {
  private list: SwapList = { swaps: [], hiddenIds: [], mustStayOpen: false };
  private readonly watchers = new Set<(list: SwapList) => void>();
  private loading?: Promise<SwapDesk>;
  private loaded?: SwapDesk;

  constructor(private readonly session: SwapSession) {}

  get mustStayOpen(): boolean {
    return this.list.mustStayOpen;
  }

  /** Of a wallet that has not been unlocked in this run, nothing is known. */
  get isAnyInWalletUnfinished(): boolean {
    return this.loaded?.all.some((swap) => swap.isInWallet && this.loaded?.hasWork(swap)) ?? false;
  }

  desk(): Promise<SwapDesk> {
    return (this.loading ??= import('./desk').then(
      ({ SwapDesk }) => {
        this.loaded = new SwapDesk(this.session, (list) => this.publish(list));
        this.loaded.followWallet();
        return this.loaded;
      },
      (error: unknown) => {
        this.loading = undefined;
        throw error;
      },
    ));
  }

  /** Call it whenever the wallet has opened, changed or locked. */
  followWallet(): void {
    if (this.loaded) return this.loaded.followWallet();
    // If a browser cannot fetch the code now, the wallet's next change tries again.
    if (this.session.savings.wallet?.content.swaps.length) this.desk().catch(() => undefined);
  }

  /** Resolves when `signal` aborts. */
  async watch(watcher: (list: SwapList) => void, signal?: AbortSignal): Promise<void> {
    this.watchers.add(watcher);
    watcher(this.list);
    await new Promise((resolve) => signal?.addEventListener('abort', resolve));
    this.watchers.delete(watcher);
  }

  private publish(list: SwapList): void {
    this.list = list;
    for (const watcher of this.watchers) watcher(list);
  }
}
