import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { mdiTrayArrowDown } from '@mdi/js';
import type { ResultOf } from '../../api/messages';
import type { SentTransaction } from '../../api/messages/redeem';
import { fitsInCode } from '../../common/transaction-code';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { CopyButton } from '../ui/copy-button';
import { ErrorNotice } from '../ui/error-notice';
import { Icon } from '../ui/icon';
import { QrCode } from '../ui/qr-code';

/** Signed transactions as text, a file and QR codes. */
@Component({
  selector: 'app-hand-over',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CopyButton, ErrorNotice, Icon, MatButton, MatInputModule, QrCode],
  host: { class: 'stack' },
  templateUrl: './hand-over.html',
  styles: `
    app-qr-code {
      align-self: center;
    }
  `,
})
export class HandOver {
  readonly redemptionId = input.required<string>();
  readonly transactions = input.required<readonly SentTransaction[]>();

  private readonly host = inject(HostClient);
  protected readonly saveIcon = mdiTrayArrowDown;
  protected readonly fitsInCode = fitsInCode;
  protected readonly saving = new Job<ResultOf<'redeem.save'>>();

  /** In rem. A code's side grows with the root of its length, so this keeps its squares large enough to scan. */
  protected codeWidth({ hex }: SentTransaction): number {
    return Math.max(18, 0.8 * Math.sqrt(hex.length));
  }

  protected save(): void {
    void this.saving.run((task) =>
      this.host.call('redeem.save', { redemptionId: this.redemptionId() }, task),
    );
  }
}
