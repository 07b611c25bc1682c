import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { PsbtView } from '../../api/messages/psbt';
import { formatSats } from '../../common/amounts';
import { countOf } from '../../common/counts';
import { Address } from '../ui/address';
import { Amount } from '../ui/amount';

/** Accounts for every satoshi of a PSBT. */
@Component({
  selector: 'app-psbt-summary',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Address, Amount],
  host: { class: 'card stack' },
  template: `
    @let it = psbt();
    <dl class="facts">
      @for (payment of it.payments; track $index) {
        <div>
          <dt>{{ payment.isThisVault ? 'Back into this vault' : 'Pays' }}</dt>
          <dd class="stack tight" data-testid="payment">
            <p class="figure"><app-amount [sats]="payment.valueSats" [network]="it.network" /></p>
            <app-address [address]="payment.address" [copyable]="false" />
          </dd>
        </div>
      }
      <div>
        <dt>Network fee</dt>
        <dd data-testid="fee">
          <app-amount [sats]="it.feeSats" [network]="it.network" />
          <p class="muted small">{{ formatSats(it.feeSats) }}, at {{ it.feeRate }} sat/vB</p>
        </dd>
      </div>
      <div>
        <dt>From</dt>
        <dd>{{ countOf(it.coinCount, 'deposit') }} in this vault</dd>
      </div>
    </dl>
  `,
})
export class PsbtSummary {
  readonly psbt = input.required<PsbtView>();
  protected readonly formatSats = formatSats;
  protected readonly countOf = countOf;
}
