import { ChangeDetectionStrategy, Component, computed, effect, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { t } from '../../common/locale';
import { formatTime } from '../../common/locks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { SettingsStore } from '../host/settings-store';
import { WalletStore } from '../savings/wallet-store';
import { CopyButton } from '../ui/copy-button';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { QrCode } from '../ui/qr-code';
import { Steps } from '../ui/steps';
import { Warnings } from '../ui/warnings';
import { SwapFacts } from './swap-facts';
import { SwapStore } from './swap-store';
import { WayBack } from './way-back';
import { headingOf, STAGES, stepNames } from './wording';

/** Where one swap stands. The host takes it through its steps, whether or not this screen is showing. */
@Component({
  selector: 'app-swap-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    CopyButton,
    ErrorNotice,
    JobProgress,
    MatButton,
    Notice,
    Page,
    QrCode,
    RouterLink,
    Steps,
    SwapFacts,
    Warnings,
    WayBack,
  ],
  templateUrl: './swap-screen.html',
  styles: `
    .invoice {
      justify-content: center;
      gap: 1.25rem 1.75rem;
    }
    app-qr-code {
      width: 19rem;
    }
  `,
})
export class SwapScreen {
  readonly id = input.required<string>();

  private readonly host = inject(HostClient);
  private readonly settings = inject(SettingsStore).current;
  private readonly wallet = inject(WalletStore);
  protected readonly store = inject(SwapStore);
  protected readonly stages = STAGES;
  protected readonly stepNames = stepNames;
  protected readonly swap = computed(() => this.store.find(this.id()));
  protected readonly isHidden = computed(() => this.store.list()?.hiddenIds.includes(this.id()) ?? false);
  protected readonly isOffline = computed(() => this.settings().mode === 'offline');
  /** The ladder whose funding address gets the coins. They are not locked there. */
  protected readonly ladder = computed(() =>
    this.wallet.overview()?.ladders.find(({ funding }) => funding?.address === this.swap()?.destination),
  );
  protected readonly working = new Job<unknown>();
  protected readonly heading = computed(() => {
    const swap = this.swap();
    if (!swap) return t`Lightning swap`;
    return swap.isStarted ? headingOf(swap) : t`Swap found`;
  });

  constructor() {
    const { news } = this.wallet;
    // This screen is the news.
    effect(() => {
      const others = news().filter(({ swapId }) => swapId !== this.id());
      if (this.swap() && others.length < news().length) news.set(others);
    });
  }

  protected toTheMinute(ms: number): string {
    return formatTime(Math.floor(ms / 60_000) * 60);
  }

  protected claimLate(): void {
    void this.working.run((task) =>
      this.host.call('swap.start', { swapId: this.id(), claimLate: true }, task),
    );
  }

  protected ask(method: 'swap.start' | 'swap.check' | 'swap.saveFile'): void {
    void this.working.run((task) => this.host.call(method, { swapId: this.id() }, task));
  }
}
