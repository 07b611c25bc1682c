import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import type { PayOutReview } from '../../api/messages/swaps';
import { formatNumber } from '../../common/locale';
import { formatDuration } from '../../common/locks';
import { NetworkFee } from '../redeem/network-fee';
import { RestPayment } from '../redeem/rest-payment';
import { Amount } from '../ui/amount';
import { Warnings } from '../ui/warnings';
import { ProviderName } from './provider-name';
import { SwapStart } from './swap-start';

/** Accounts for every satoshi of a redemption to Lightning, and starts it. Its content goes below the figures. */
@Component({
  selector: 'app-lightning-review',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Amount, NetworkFee, ProviderName, RestPayment, SwapStart, Warnings],
  host: { class: 'stack' },
  templateUrl: './lightning-review.html',
  styles: `
    bdi {
      overflow-wrap: anywhere;
    }
  `,
})
export class LightningReview {
  readonly review = input.required<PayOutReview>();
  readonly back = output();

  protected readonly formatDuration = formatDuration;
  protected readonly formatNumber = formatNumber;
}
