import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { VaultView } from '../../api/messages/vaults';
import { NETWORKS } from '../../common/networks';
import { Address } from '../ui/address';
import { QrCode } from '../ui/qr-code';

@Component({
  selector: 'app-deposit-panel',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Address, QrCode],
  template: `
    <app-qr-code [text]="vault().depositUri" label="QR code of the deposit address" i18n-label />
    <div class="stack grow">
      @if (vault().network === 'practice') {
        <p i18n>
          With real coins, you would scan this code with a wallet. This address is only for practice.
        </p>
      } @else {
        <p i18n>
          Scan the code with a wallet, or paste the address where it asks who to pay.
          <strong>Send only {{ network().label }} ({{ network().ticker }}).</strong>
        </p>
      }
      <app-address data-testid="deposit-address" [address]="vault().address" />
    </div>
  `,
  styles: `
    :host {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      justify-content: center;
      gap: 1.25rem 1.75rem;
    }
  `,
})
export class DepositPanel {
  readonly vault = input.required<VaultView>();
  protected readonly network = computed(() => NETWORKS[this.vault().network]);
}
