import { ChangeDetectionStrategy, Component, effect, inject, input, untracked } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { mdiReceiptTextOutline } from '@mdi/js';
import type { ResultOf } from '../../api/messages';
import { countOf } from '../../common/counts';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ErrorNotice } from '../ui/error-notice';
import { Icon } from '../ui/icon';
import { JobProgress } from '../ui/job-progress';
import { Warnings } from '../ui/warnings';

/** Offers the deposit receipt of a funded vault. */
@Component({
  selector: 'app-save-receipt',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, Icon, JobProgress, MatButton, Warnings],
  host: { class: 'stack tight' },
  template: `
    <p class="muted" i18n>
      A <strong>deposit receipt</strong> lets the certificate redeem even if every server is gone one day. It
      holds no secret.
    </p>
    <div class="actions">
      <button matButton="outlined" type="button" (click)="save()">
        <app-icon [path]="icon" /><ng-container i18n>Save a deposit receipt</ng-container>
      </button>
    </div>
    <p role="status">
      @if (saving.value(); as receipt) {
        @if (receipt.saved) {
          <ng-container i18n>
            Saved, with {{ countOf(receipt.coinCount, 'deposit') }}. Keep it with the certificate, and save a
            new one whenever coins arrive or leave.
          </ng-container>
        }
      }
    </p>
    <app-warnings [warnings]="saving.value()?.warnings ?? []" />
    <app-progress [job]="saving" label="Gathering and checking the deposits" i18n-label />
    <app-error [error]="saving.error()" />
  `,
})
export class SaveReceipt {
  readonly vaultId = input.required<string>();

  private readonly host = inject(HostClient);
  protected readonly icon = mdiReceiptTextOutline;
  protected readonly countOf = countOf;
  protected readonly saving = new Job<ResultOf<'offline.saveReceipt'>>();

  constructor() {
    effect(() => {
      this.vaultId();
      untracked(() => this.saving.reset());
    });
  }

  protected save(): void {
    this.saving.reset();
    void this.saving.run((task) => this.host.call('offline.saveReceipt', { vaultId: this.vaultId() }, task));
  }
}
