/** The wallet that a service keeps open: fresh from its file, in sync with the chain, and telling its listeners. */
import { NesteggError, toErrorInfo, type Warning } from '../common/errors';
import type { NetworkId } from '../common/networks';
import { asWarning } from '../common/outage';
import type { Explorer } from '../explorer';
import type { Transport } from '../explorer/transport';
import { SYNC_INTERVAL_MS, syncWallet, type Wallet, type WalletEvent } from '../wallet/savings';

export interface ServiceParts {
  readonly wallet: Wallet;
  readonly network: NetworkId;
  readonly explorer: Explorer;
  /** For the providers of the wallet's swaps. */
  readonly transport?: Transport;
  /** Changes whenever any program writes the wallet's file, and is much cheaper than reading that. */
  fileStamp(): string;
}

export class OpenWallet {
  readonly listeners = new Set<(event: WalletEvent) => void>();
  /** From the last sync. */
  warnings: readonly Warning[] = [];
  private read?: { readonly stamp: string; readonly done: Promise<void> };
  private lastSync: Promise<unknown> = Promise.resolve();
  private waitingSync?: Promise<void>;

  constructor(readonly parts: ServiceParts) {}

  /** Takes in what the command or the app has saved. */
  async refresh(): Promise<void> {
    const stamp = this.parts.fileStamp();
    if (this.read?.stamp !== stamp) this.read = { stamp, done: this.parts.wallet.refresh() };
    await this.read.done.catch((error: unknown) => {
      this.read = undefined;
      throw error;
    });
  }

  /** A sync also sends and follows what is unfinished. A failure shows in `warnings`, and the next one tries again. */
  async keepInSync(): Promise<void> {
    await this.inTurn(() => this.sync(false)).catch(() => undefined);
    setTimeout(() => void this.keepInSync(), SYNC_INTERVAL_MS).unref();
  }

  /** Requests that arrive while one waits for its turn share it. */
  syncFully(): Promise<void> {
    return (this.waitingSync ??= this.inTurn(async () => {
      this.waitingSync = undefined;
      await this.sync(true);
      const failure = this.warnings.find(({ code }) => code === 'NOT_CHECKED');
      if (failure) throw new NesteggError('SOURCES_UNAVAILABLE', failure.message, failure.outage);
    }));
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.lastSync.then(work);
    this.lastSync = done.catch(() => undefined);
    return done;
  }

  private async sync(thorough: boolean): Promise<void> {
    const { wallet, network, explorer, transport } = this.parts;
    const { events, warnings } = await syncWallet(wallet, network, explorer, { thorough, transport }).catch(
      (error: unknown) => {
        this.warnings = [asWarning(toErrorInfo(error))];
        throw error;
      },
    );
    this.warnings = warnings;
    for (const event of events) for (const listener of this.listeners) listener(event);
  }
}
