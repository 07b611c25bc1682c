import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { Overview } from '../../../api/messages/savings';
import { countOf } from '../../../common/counts';
import { HostClient } from '../../host/host-client';
import { Job } from '../../host/job';
import { ErrorNotice } from '../../ui/error-notice';
import { Notice } from '../../ui/notice';

/** What needs the user: a damaged copy, a backup that lacks a key, a search that was cut short. */
@Component({
  selector: 'app-wallet-reminders',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, MatButton, Notice, RouterLink],
  templateUrl: './wallet-reminders.html',
  styles: `
    :host {
      display: contents;
    }
    .actions {
      margin-top: 0.5rem;
    }
  `,
})
export class WalletReminders {
  readonly overview = input.required<Overview>();

  private readonly host = inject(HostClient);

  protected readonly countOf = countOf;
  protected readonly working = new Job<unknown>();

  protected repair(): void {
    void this.working.run((task) => this.host.call('wallet.repair', {}, task));
  }

  protected backUp(): void {
    void this.working.run((task) => this.host.call('wallet.export', { what: 'backup' }, task));
  }
}
