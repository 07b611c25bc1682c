import {
  ChangeDetectionStrategy,
  Component,
  effect,
  inject,
  input,
  output,
  signal,
  untracked,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatInputModule } from '@angular/material/input';
import { parseFeeRate } from '../../common/amounts';
import { t, formatNumber } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import type { FeeRates, FeeSpeed } from '../../common/sources';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { JobProgress } from '../ui/job-progress';
import { Notice } from '../ui/notice';
import { Tile, Tiles } from '../ui/tiles';

@Component({
  selector: 'app-fee-picker',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [FormsModule, JobProgress, MatInputModule, Notice, Tile, Tiles],
  host: { class: 'stack', '(window:online)': 'retry()' },
  templateUrl: './fee-picker.html',
})
export class FeePicker {
  readonly network = input.required<NetworkId>();
  readonly changed = output();

  private readonly host = inject(HostClient);
  private estimated: Promise<unknown> = Promise.resolve();
  protected readonly formatNumber = formatNumber;
  protected readonly estimates = new Job<FeeRates | null>();
  protected readonly speed = signal<FeeSpeed | 'custom'>('normal');
  protected readonly typedRate = signal('');
  protected readonly speeds = [
    { id: 'slow', label: t`Slow`, text: t`Cheapest` },
    { id: 'normal', label: t`Normal`, text: t`Suits most` },
    { id: 'fast', label: t`Fast`, text: t`Front of the line` },
  ] as const;

  constructor() {
    effect(() => {
      this.network();
      untracked(() => this.estimate());
    });
  }

  /** A rate that the user has typed meanwhile must not give way to an estimate. */
  protected retry(): void {
    if (this.estimates.error() && !this.typedRate()) this.estimate();
  }

  private estimate(): void {
    const network = this.network();
    this.estimated = this.estimates.run((task) => this.host.call('redeem.feeRates', { network }, task));
  }

  /** In sat/vB. Waits for the estimates, and throws `BAD_FEE_RATE` if a typed rate is needed and is not one. */
  async rate(): Promise<number> {
    await this.estimated;
    const [speed, rates] = [this.speed(), this.estimates.value()];
    return rates && speed !== 'custom' ? this.rounded(rates[speed]) : parseFeeRate(this.typedRate());
  }

  /** Estimates come with long fractions. The rate that is shown is the rate that is asked for. */
  protected rounded(rate: number): number {
    return Number(rate.toFixed(2));
  }
}
