import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { RedemptionView } from '../../api/messages/redeem';
import { countOf } from '../../common/counts';
import { Address } from '../ui/address';
import { Amount } from '../ui/amount';
import { NetworkFee } from './network-fee';
import { RestPayment } from './rest-payment';
import { ShareList } from './share-list';

/** Accounts for every satoshi of a redemption. */
@Component({
  selector: 'app-redemption-summary',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Address, Amount, NetworkFee, RestPayment, ShareList],
  template: `
    @let it = redemption();
    <dl class="facts">
      <div>
        <dt i18n>Will arrive</dt>
        <dd class="figure" data-testid="amount">
          <app-amount [sats]="it.amountSats" [network]="it.network" />
        </dd>
      </div>
      @if (it.shares; as shares) {
        <div>
          <dt i18n>Shared among {{ countOf(shares.length, 'vault') }}</dt>
          <dd><app-share-list [shares]="shares" [network]="it.network" /></dd>
        </div>
      } @else {
        <div>
          <dt i18n>At this address</dt>
          <dd><app-address data-testid="destination" [address]="it.destination" [copyable]="false" /></dd>
        </div>
      }
      @if (it.rest; as rest) {
        <div>
          <dt i18n>The rest</dt>
          <dd><app-rest-payment [rest]="rest" [network]="it.network" /></dd>
        </div>
      }
      <div>
        <dt i18n>Network fee</dt>
        <dd data-testid="fee"><app-network-fee [payment]="it" /></dd>
      </div>
      <div>
        <dt i18n>From</dt>
        <dd i18n>
          {{ countOf(it.coinCount, 'deposit') }}, in {{ countOf(it.transactionCount, 'transaction') }}
        </dd>
      </div>
    </dl>
  `,
})
export class RedemptionSummary {
  readonly redemption = input.required<RedemptionView>();
  protected readonly countOf = countOf;
}
