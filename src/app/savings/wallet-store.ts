import { computed, inject, Injectable, signal } from '@angular/core';
import { NavigationEnd, Router } from '@angular/router';
import type { News, Saved, WalletStatus } from '../../api/messages/savings';
import { HostClient } from '../host/host-client';
import { launchFacts } from '../host/launch-facts';
import { OpenVault } from '../vault/open-vault';

const REPORT_ACTIVITY_EVERY_MS = 20_000;

/** The wallet as the host last described it. */
@Injectable({ providedIn: 'root' })
export class WalletStore {
  private readonly host = inject(HostClient);
  private readonly router = inject(Router);
  private readonly openVault = inject(OpenVault);
  private reportedAt = 0;

  readonly status = signal<WalletStatus | undefined>(undefined);
  /** Newest first, until the user dismisses it or moves to another screen. */
  readonly news = signal<readonly News[]>([]);
  /** So that a new vault's page can show the warnings that came with it. */
  readonly lastSaved = signal<Saved | undefined>(undefined);

  private readonly open = computed(() => {
    const status = this.status();
    return status?.state === 'open' ? status : undefined;
  });
  readonly overview = computed(() => this.open()?.overview);
  readonly sync = computed(() => this.open()?.sync);
  readonly vaults = computed(() => this.overview()?.vaults ?? []);
  readonly isReady = computed(() => this.overview()?.wordsConfirmed === true);

  constructor() {
    if (launchFacts()?.hasLockedWallet) this.accept({ state: 'locked' });
    this.host
      .call(
        'wallet.watch',
        {},
        {
          onUpdate: (update) =>
            'status' in update
              ? this.accept(update.status)
              : this.news.update((old) => [...update.news, ...old]),
        },
      )
      // The shell says so when the host does not answer.
      .catch(() => undefined);
    this.router.events.subscribe(
      (event) => event instanceof NavigationEnd && this.open() && this.news.set([]),
    );
    window.addEventListener('online', () => {
      if (this.sync()?.warnings.some(({ outage }) => outage)) void this.host.call('savings.sync', {});
    });
    for (const event of ['pointerdown', 'keydown', 'wheel']) {
      window.addEventListener(event, () => this.reportActivity(), { passive: true });
    }
  }

  async showSaved(saved: Saved): Promise<void> {
    this.lastSaved.set(saved);
    await this.router.navigate(['/wallet/vault', saved.savedId]);
  }

  private accept(status: WalletStatus): void {
    const before = this.status();
    this.status.set(status);
    const isAtStart = !before && ['', '#/'].includes(location.hash);
    if (isAtStart && (status.state === 'locked' || status.state === 'open'))
      void this.router.navigateByUrl('/wallet');
    if (before?.state === 'open' && status.state !== 'open') void this.afterLocking();
  }

  private async afterLocking(): Promise<void> {
    // The system may have shown no notification, so whoever was away still finds the titles, which name nothing.
    this.news.update((old) =>
      [...new Set(old.map(({ title }) => title))].map((title) => ({ title, detail: '' })),
    );
    this.lastSaved.set(undefined);
    const vaultId = this.openVault.id();
    if (!vaultId || (await this.host.call('vault.view', { vaultId }).catch(() => undefined))) return;
    this.openVault.id.set(undefined);
    if (this.router.url.startsWith('/vault/')) await this.router.navigateByUrl('/wallet');
  }

  private reportActivity(): void {
    if (!this.open() || Math.abs(Date.now() - this.reportedAt) < REPORT_ACTIVITY_EVERY_MS) return;
    this.reportedAt = Date.now();
    void this.host.call('wallet.stayOpen', {});
  }
}
