import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { PsbtView } from '../../api/messages/psbt';
import { countOf } from '../../common/counts';
import { NetworkFee } from '../redeem/network-fee';
import { Address } from '../ui/address';
import { Amount } from '../ui/amount';

/** Accounts for every satoshi of a PSBT. */
@Component({
  selector: 'app-psbt-summary',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Address, Amount, NetworkFee],
  host: { class: 'card stack' },
  template: `
    @let it = psbt();
    <dl class="facts">
      @for (payment of it.payments; track $index) {
        <div>
          <dt>
            @if (payment.isThisVault) {
              <ng-container i18n>Back into this vault</ng-container>
            } @else {
              <ng-container i18n>Pays</ng-container>
            }
          </dt>
          <dd class="stack tight" data-testid="payment">
            <p class="figure"><app-amount [sats]="payment.valueSats" [network]="it.network" /></p>
            <app-address [address]="payment.address" [copyable]="false" />
          </dd>
        </div>
      }
      <div>
        <dt i18n>Network fee</dt>
        <dd data-testid="fee"><app-network-fee [payment]="it" /></dd>
      </div>
      <div>
        <dt i18n>From</dt>
        <dd i18n>{{ countOf(it.coinCount, 'deposit') }} in this vault</dd>
      </div>
    </dl>
  `,
})
export class PsbtSummary {
  readonly psbt = input.required<PsbtView>();
  protected readonly countOf = countOf;
}
