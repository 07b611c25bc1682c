import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import type { VaultView } from '../../api/messages/vaults';
import { formatNumber } from '../../common/locale';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ErrorNotice } from '../ui/error-notice';

/** Follows a ranged descriptor further. The balance says how far was looked. */
@Component({
  selector: 'app-range-card',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, MatButton],
  host: { class: 'card stack' },
  template: `
    <div class="stack tight">
      <h2 i18n>Look further</h2>
      <p class="muted" i18n>
        This wallet has a whole row of addresses, and the balance says how many were looked at. Looking
        further takes longer, and shows your sources more of them. Redeeming looks just as far.
      </p>
    </div>
    <div class="actions">
      @for (range of ranges; track range) {
        <button matButton="outlined" type="button" (click)="widen(range)" i18n>
          The first {{ formatNumber(range) }}
        </button>
      }
    </div>
    <app-error [error]="widening.error()" />
  `,
})
export class RangeCard {
  readonly vault = input.required<VaultView>();
  readonly changed = output();

  private readonly host = inject(HostClient);
  protected readonly formatNumber = formatNumber;
  protected readonly ranges = [200, 1000, 10_000];
  protected readonly widening = new Job<null>();

  protected async widen(range: number): Promise<void> {
    await this.widening.run(() => this.host.call('vault.setRange', { vaultId: this.vault().vaultId, range }));
    this.changed.emit();
  }
}
