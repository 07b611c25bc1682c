import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  linkedSignal,
  signal,
  untracked,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { Warning } from '../../common/errors';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ImportBox } from '../import/import-box';
import type { Received } from '../import/receiver';
import { UnlockScreen } from '../savings/access/unlock-screen';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { realNetworkAmong } from '../ui/screen-network';
import { Warnings } from '../ui/warnings';
import { GiftListStore } from './gift-list-store';
import { GivenGiftCard } from './given-gift';

/** The gifts that the user gave. */
@Component({
  selector: 'app-given-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    ErrorNotice,
    GivenGiftCard,
    ImportBox,
    JobProgress,
    MatButton,
    Notice,
    Page,
    RouterLink,
    UnlockScreen,
    Warnings,
  ],
  templateUrl: './given-screen.html',
  host: { '(window:online)': 'check()' },
})
export class GivenScreen {
  private readonly host = inject(HostClient);
  protected readonly store = inject(GiftListStore);
  protected readonly checking = new Job<{ readonly warnings: readonly Warning[] }>();
  protected readonly adding = new Job<unknown>();
  protected readonly network = computed(() => realNetworkAmong(this.store.list()?.gifts));
  protected readonly rounds = signal(0);
  protected readonly payingId = signal<string | undefined>(undefined);
  protected readonly asksToUnlock = linkedSignal({
    source: this.store.walletState,
    computation: () => false,
  });
  protected readonly showsUnlock = computed(
    () => this.store.walletState() === 'locked' && (this.asksToUnlock() || !this.store.list()?.unsaved),
  );

  constructor() {
    effect(() => {
      this.store.walletState();
      untracked(() => void this.store.refresh().then(() => this.check()));
    });
  }

  protected check(): void {
    void this.checking.run((task) => this.store.take(this.host.call('gifts.check', {}, task)));
  }

  protected async add(received: Received): Promise<void> {
    this.adding.reset();
    const added = await this.adding.run(async (task) => {
      const vaults = await this.host.call('gifts.openFile', { input: await received() }, task);
      return this.store.take(this.host.call('gifts.add', { vaultIds: vaults.map(({ vaultId }) => vaultId) }));
    });
    if (!added) return;
    this.rounds.update((count) => count + 1);
    this.check();
  }
}
