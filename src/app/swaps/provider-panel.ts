import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  output,
  signal,
  untracked,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { ResultOf } from '../../api/messages';
import { formatAmount } from '../../common/amounts';
import { formatNumber } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { SettingsStore } from '../host/settings-store';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { Notice } from '../ui/notice';
import { problems } from './problems';
import { ProviderChoice } from './provider-choice';
import { ProviderName } from './provider-name';

/** The chosen provider with its price of today, or else the choice of one. */
@Component({
  selector: 'app-provider-panel',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, JobProgress, MatButton, Notice, ProviderChoice, ProviderName, RouterLink],
  host: { class: 'stack' },
  templateUrl: './provider-panel.html',
})
export class ProviderPanel {
  readonly network = input.required<NetworkId>();
  readonly direction = input.required<'in' | 'out'>();
  readonly changed = output();

  private readonly host = inject(HostClient);
  private readonly settings = inject(SettingsStore).current;
  protected readonly formatAmount = formatAmount;
  protected readonly formatNumber = formatNumber;
  protected readonly isOffline = computed(() => this.settings().mode === 'offline');
  protected readonly isChanging = signal(false);
  protected readonly prices = new Job<ResultOf<'swap.prices'>>();
  protected readonly url = computed(
    () => this.settings().swapProviders.find(({ network }) => network === this.network())?.url,
  );

  constructor() {
    effect(() => {
      if (this.url() && !this.isOffline()) untracked(() => this.askPrices());
    });
  }

  /** Throws while the choice is on screen, so that nobody swaps through a provider that they meant to replace. */
  checkChosen(): void {
    if (!this.isOffline() && (!this.url() || this.isChanging())) throw problems.noProvider();
  }

  protected askPrices(): void {
    this.prices.reset();
    void this.prices.run((task) => this.host.call('swap.prices', { network: this.network() }, task));
  }
}
