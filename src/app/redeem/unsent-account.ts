import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { mdiTrayArrowDown } from '@mdi/js';
import type { PsbtView } from '../../api/messages/psbt';
import type { RedemptionView, SentTransaction } from '../../api/messages/redeem';
import { formatAmount, sumSats } from '../../common/amounts';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { CopyButton } from '../ui/copy-button';
import { ErrorNotice } from '../ui/error-notice';
import { Icon } from '../ui/icon';
import { Notice } from '../ui/notice';

/** The signed transactions that did not go out: why, and how to send them another way. Its content is the retry. */
@Component({
  selector: 'app-unsent-account',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CopyButton, ErrorNotice, Icon, MatButton, Notice],
  host: { class: 'stack' },
  templateUrl: './unsent-account.html',
  styles: `
    textarea {
      width: 100%;
      padding: 0.75rem;
      border: 1px solid var(--mat-sys-outline);
      border-radius: 0.625rem;
      background: none;
      color: inherit;
      resize: vertical;
    }
  `,
})
export class UnsentAccount {
  readonly redemption = input.required<RedemptionView | PsbtView>();
  readonly transactions = input.required<readonly SentTransaction[]>();

  private readonly host = inject(HostClient);
  protected readonly saveIcon = mdiTrayArrowDown;
  protected readonly saving = new Job<{ readonly saved: boolean }>();

  protected readonly reasons = computed(() => new Set(this.transactions().map(({ reason }) => reason)));
  protected readonly hex = computed(() =>
    this.transactions()
      .map(({ hex }) => hex)
      .join('\n'),
  );
  protected readonly total = computed(() =>
    formatAmount(sumSats(this.transactions().map(({ amountSats }) => amountSats)), this.redemption().network),
  );

  protected save(): void {
    const held = this.redemption();
    void this.saving.run((task) =>
      'psbtId' in held
        ? this.host.call('psbt.saveTransaction', { psbtId: held.psbtId }, task)
        : this.host.call('redeem.save', { redemptionId: held.redemptionId }, task),
    );
  }
}
