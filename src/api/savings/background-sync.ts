/** Keeps an unlocked wallet's figures fresh, one sync at a time. */
import { distinctWarnings, toErrorInfo, type Warning } from '../../common/errors';
import { t } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';
import type { Explorer } from '../../explorer';
import {
  SYNC_INTERVAL_MS,
  syncWallet,
  walletNetworks,
  type Wallet,
  type WalletEvent,
} from '../../wallet/savings';
import type { SyncState } from '../messages/savings';

export interface SyncScope {
  readonly thorough?: boolean;
  readonly savedIds?: readonly string[];
}

export interface SyncPorts {
  /** Aborted when the wallet locks. */
  readonly signal: AbortSignal;
  explorer(network: NetworkId): Explorer;
  onChange(events: readonly WalletEvent[]): void;
  onPasswordChanged(): void;
}

export class BackgroundSync {
  private readonly warnings = new Map<NetworkId, readonly Warning[]>();
  /** Those that have not started, by scope. Asking for the same again adds no requests. */
  private readonly queued = new Map<string, Promise<void>>();
  private turn = Promise.resolve();
  private busy = false;

  constructor(
    private readonly wallet: Wallet,
    private readonly ports: SyncPorts,
  ) {
    const timer = setInterval(() => void this.run(), SYNC_INTERVAL_MS);
    ports.signal.addEventListener('abort', () => clearInterval(timer));
  }

  get state(): SyncState {
    return { busy: this.busy, warnings: distinctWarnings([...this.warnings.values()].flat()) };
  }

  /** Never rejects: a failure becomes a warning beside the cached figures. */
  run(scope: SyncScope = {}): Promise<void> {
    const key = JSON.stringify(scope);
    const waiting = this.queued.get(key);
    if (waiting) return waiting;
    this.turn = this.turn.then(() => {
      this.queued.delete(key);
      return this.syncAll(scope);
    });
    this.queued.set(key, this.turn);
    return this.turn;
  }

  private async syncAll(scope: SyncScope): Promise<void> {
    if (this.ports.signal.aborted || this.wallet.needsRepair) return;
    const only = this.wallet.content.vaults.filter(({ id }) => scope.savedIds?.includes(id));
    const networks = scope.savedIds
      ? [...new Set(only.map(({ network }) => network))]
      : walletNetworks(this.wallet);
    this.busy = true;
    this.ports.onChange([]);
    await Promise.all(networks.map((network) => this.syncOne(network, scope)));
    this.busy = false;
    this.ports.onChange([]);
  }

  private async syncOne(network: NetworkId, scope: SyncScope): Promise<void> {
    const { signal, explorer, onChange, onPasswordChanged } = this.ports;
    try {
      const { events, warnings } = await syncWallet(this.wallet, network, explorer(network), {
        ...scope,
        signal,
      });
      this.warnings.set(network, warnings);
      onChange(events);
    } catch (error) {
      const { code, message } = toErrorInfo(error);
      if (code === 'WRONG_PASSWORD') onPasswordChanged();
      if (code === 'CANCELLED') return;
      this.warnings.set(network, [
        { code, message: t`The ${NETWORKS[network].label} figures may be out of date. ${message}` },
      ]);
    }
  }
}
