import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { RedemptionView } from '../../api/messages/redeem';
import { formatSats } from '../../common/amounts';
import { countOf } from '../../common/locks';
import { Address } from '../ui/address';
import { Amount } from '../ui/amount';

/** Accounts for every satoshi of a redemption. */
@Component({
  selector: 'app-redemption-summary',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Address, Amount],
  template: `
    @let it = redemption();
    <dl class="facts">
      <div>
        <dt>Will arrive</dt>
        <dd class="figure" data-testid="amount">
          <app-amount [sats]="it.amountSats" [network]="it.network" />
        </dd>
      </div>
      <div>
        <dt>At this address</dt>
        <dd><app-address data-testid="destination" [address]="it.destination" [copyable]="false" /></dd>
      </div>
      @if (it.rest; as rest) {
        <div>
          <dt>The rest</dt>
          <dd>
            <app-amount [sats]="rest.valueSats" [network]="it.network" /> goes to
            <app-address [address]="rest.address" [copyable]="false" />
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
        <dd>{{ countOf(it.coinCount, 'deposit') }}, in {{ countOf(it.transactionCount, 'transaction') }}</dd>
      </div>
    </dl>
  `,
})
export class RedemptionSummary {
  readonly redemption = input.required<RedemptionView>();
  protected readonly formatSats = formatSats;
  protected readonly countOf = countOf;
}
