import { ChangeDetectionStrategy, Component, computed, inject, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { Router } from '@angular/router';
import { t } from '../../common/locale';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { WalletStore } from '../savings/wallet-store';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { warnBeforeLeaving } from '../ui/leaving';
import { Notice } from '../ui/notice';
import { SwapStore } from './swap-store';

/** The end of a swap's review: keep the swap, start it, and go on to its screen. Its content goes above the buttons. */
@Component({
  selector: 'app-swap-start',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, JobProgress, MatButton, MatCheckbox, Notice],
  host: { class: 'stack' },
  templateUrl: './swap-start.html',
})
export class SwapStart {
  readonly swapId = input.required<string>();
  /** The label of the button that starts it. */
  readonly action = input.required<string>();
  readonly back = output();

  private readonly host = inject(HostClient);
  private readonly router = inject(Router);
  private readonly store = inject(SwapStore);
  private readonly wallet = inject(WalletStore).status;
  protected readonly walletState = computed(() => this.wallet()?.state);
  protected readonly file = computed(() => this.store.find(this.swapId())?.file ?? 'none');
  protected readonly isKept = computed(() => this.walletState() === 'open' || this.file() === 'saved');
  protected readonly saving = new Job<unknown>();
  protected readonly starting = new Job<null>();

  constructor() {
    warnBeforeLeaving(() =>
      this.starting.busy()
        ? t`The swap is starting. If you leave now, you will not see whether it did.`
        : undefined,
    );
  }

  protected keep(method: 'swap.saveFile' | 'swap.confirmFile'): void {
    void this.saving.run((task) => this.host.call(method, { swapId: this.swapId() }, task));
  }

  protected async start(): Promise<void> {
    const swapId = this.swapId();
    const result = await this.starting.run(async (task) => {
      // A browser may fail to fetch the next screen. After the coins have gone, that would look like a failed payment.
      await import('./swap-screen');
      return this.host.call('swap.start', { swapId }, task);
    });
    if (result !== undefined) await this.router.navigate(['/swap', swapId]);
  }
}
