import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { RedemptionView } from '../../api/messages/redeem';
import type { NetworkId } from '../../common/networks';
import { Address } from '../ui/address';
import { Amount } from '../ui/amount';

/** What a partial redemption leaves, and where that goes. */
@Component({
  selector: 'app-rest-payment',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Address, Amount],
  template: `
    <ng-container i18n><app-amount [sats]="rest().valueSats" [network]="network()" /> goes to </ng-container>
    <app-address [address]="rest().address" [copyable]="false" />
  `,
})
export class RestPayment {
  readonly rest = input.required<NonNullable<RedemptionView['rest']>>();
  readonly network = input.required<NetworkId>();
}
