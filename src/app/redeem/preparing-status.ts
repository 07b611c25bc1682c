import { ChangeDetectionStrategy, Component, computed, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { t } from '../../common/locale';
import type { Job } from '../host/job';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';

/** A payment that is being put together: its progress, or what stopped it and the way on. Its content shows when no source answers. */
@Component({
  selector: 'app-preparing-status',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, JobProgress, MatButton, RouterLink],
  template: `
    <app-progress [job]="job()" [label]="label()" />
    <app-error [error]="job().error()" [heading]="heading()">
      @switch (code()) {
        @case ('FEE_TOO_HIGH') {
          <button matButton="outlined" type="button" (click)="highFeeAccepted.emit()" i18n>
            Accept the high fee, and review
          </button>
        }
        @case ('SOURCES_UNAVAILABLE') {
          <a routerLink="/settings" i18n>Go to the settings</a>
          <ng-content />
        }
      }
    </app-error>
  `,
  styles: `
    :host {
      display: contents;
    }
  `,
})
export class PreparingStatus {
  readonly job = input.required<Job<unknown>>();
  readonly label = input(t`Gathering and checking the deposits`);
  readonly highFeeAccepted = output();

  protected readonly code = computed(() => this.job().error()?.code);
  protected readonly heading = computed(() => {
    if (this.code() === 'FEE_TOO_HIGH') return t`That fee is unusually high`;
    return this.code() === 'STILL_LOCKED' ? t`Still locked` : undefined;
  });
}
