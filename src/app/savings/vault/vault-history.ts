import { ChangeDetectionStrategy, Component, inject, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import type { HistoryRow } from '../../../api/messages/savings';
import { formatAmount } from '../../../common/amounts';
import { countOf } from '../../../common/counts';
import { t } from '../../../common/locale';
import type { NetworkId } from '../../../common/networks';
import { HostClient } from '../../host/host-client';
import { Job } from '../../host/job';
import { CopyButton } from '../../ui/copy-button';
import { ErrorNotice } from '../../ui/error-notice';
import { dayOf } from '../wording';

const PAGE_SIZE = 10;

@Component({
  selector: 'app-vault-history',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CopyButton, ErrorNotice, MatButton, MatInputModule],
  host: { class: 'card stack' },
  templateUrl: './vault-history.html',
  styles: `
    summary span {
      margin-left: 0.5rem;
      font-weight: 400;
      overflow-wrap: anywhere;
    }
  `,
})
export class VaultHistory {
  readonly rows = input.required<readonly HistoryRow[]>();
  readonly network = input.required<NetworkId>();
  readonly isKnown = input.required<boolean>();

  private readonly host = inject(HostClient);

  protected readonly limit = signal(PAGE_SIZE);
  protected readonly noting = new Job<null>();

  protected amount({ changeSats }: HistoryRow): string {
    return formatAmount(changeSats < 0n ? -changeSats : changeSats, this.network());
  }

  protected facts({ at, confirmations, label }: HistoryRow): string {
    const state = confirmations ? countOf(confirmations, 'confirmation') : t`Not confirmed yet`;
    return [dayOf(at), state, label].filter(Boolean).join(' · ');
  }

  protected note(txid: string, label: string): void {
    void this.noting.run((task) => this.host.call('savings.noteTransaction', { txid, label }, task));
  }
}
