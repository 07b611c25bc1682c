/** Keeps an unlocked wallet's figures fresh, one sync at a time. */
import { distinctWarnings, toErrorInfo, type ErrorInfo, type Warning } from '../../common/errors';
import { formatList, t } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { mergeOutages, outageOf } from '../../common/outage';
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

/** A host is not told when a connection returns, so it tries again after this long, and then ever more rarely. */
const FIRST_RETRY_MS = 15_000;

/** Networks that failed for the same reason share one sentence. */
function failureWarnings(failures: ReadonlyMap<NetworkId, ErrorInfo>): Warning[] {
  const reasons = new Map([...failures.values()].map(({ code, message }) => [message, code]));
  return [...reasons].map(([message, code]) => {
    const alike = [...failures].filter(([, failure]) => failure.message === message);
    const labels = formatList(alike.map(([network]) => NETWORKS[network].label));
    return {
      code,
      message: t`The ${labels} figures may be out of date. ${message}`,
      outage: mergeOutages(alike.flatMap(([, failure]) => outageOf(failure) ?? [])),
    };
  });
}

export class BackgroundSync {
  private readonly failures = new Map<NetworkId, ErrorInfo>();
  private retry?: ReturnType<typeof setTimeout>;
  private retryMs = FIRST_RETRY_MS;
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
    ports.signal.addEventListener('abort', () => {
      clearInterval(timer);
      clearTimeout(this.retry);
    });
  }

  get state(): SyncState {
    return {
      busy: this.busy,
      warnings: distinctWarnings([...failureWarnings(this.failures), ...[...this.warnings.values()].flat()]),
    };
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
    this.planRetry(scope);
  }

  /** Only for servers that were out of reach. One that answers wrongly, or asks for a pause, is not hurried. */
  private planRetry({ savedIds }: SyncScope): void {
    const isCutOff = this.state.warnings.some(({ outage }) => outage?.cause === 'unreachable');
    // A look at a few vaults leaves the others as unchecked as they were.
    if (savedIds && (this.retry !== undefined || !isCutOff)) return;
    clearTimeout(this.retry);
    this.retry = undefined;
    if (!isCutOff) this.retryMs = FIRST_RETRY_MS;
    if (!isCutOff || this.retryMs >= SYNC_INTERVAL_MS || this.ports.signal.aborted) return;
    this.retry = setTimeout(() => void this.run(), this.retryMs);
    this.retryMs *= 2;
  }

  private async syncOne(network: NetworkId, scope: SyncScope): Promise<void> {
    const { signal, explorer, onChange, onPasswordChanged } = this.ports;
    try {
      const { events, warnings } = await syncWallet(this.wallet, network, explorer(network), {
        ...scope,
        signal,
      });
      this.failures.delete(network);
      this.warnings.set(network, warnings);
      onChange(events);
    } catch (error) {
      const failure = toErrorInfo(error);
      if (failure.code === 'WRONG_PASSWORD') onPasswordChanged();
      if (failure.code === 'CANCELLED') return;
      this.warnings.delete(network);
      this.failures.set(network, failure);
    }
  }
}
