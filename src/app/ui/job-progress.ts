import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatProgressBar } from '@angular/material/progress-bar';
import type { Job } from '../host/job';

/** Shows a job's progress while it runs, and nothing otherwise. */
@Component({
  selector: 'app-progress',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton, MatProgressBar],
  template: `
    @if (job().busy()) {
      <div class="row">
        <div class="stack tight grow">
          <p class="muted" role="status">{{ job().progress()?.step ?? label() }}</p>
          <mat-progress-bar
            [mode]="percent() === undefined ? 'indeterminate' : 'determinate'"
            [value]="percent() ?? 0"
            [attr.aria-label]="label()"
          />
        </div>
        @if (cancellable()) {
          <button matButton type="button" (click)="job().cancel()" i18n>Cancel</button>
        }
      </div>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
  `,
})
export class JobProgress {
  readonly job = input.required<Pick<Job<unknown>, 'busy' | 'progress' | 'cancel'>>();
  /** Shown until the job names a step of its own. */
  readonly label = input.required<string>();
  readonly cancellable = input(true);

  protected readonly percent = computed(() => {
    const progress = this.job().progress();
    return progress?.total ? (100 * progress.done) / progress.total : undefined;
  });
}
