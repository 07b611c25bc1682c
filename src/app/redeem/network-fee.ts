import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { RedemptionView } from '../../api/messages/redeem';
import { formatSats } from '../../common/amounts';
import { formatNumber, locale } from '../../common/locale';
import { Amount } from '../ui/amount';

@Component({
  selector: 'app-network-fee',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Amount],
  template: `
    @let it = payment();
    <app-amount [sats]="it.feeSats" [network]="it.network" />
    @if (locale().unit === 'sats') {
      <p class="muted small" i18n>{{ formatNumber(it.feeRate) }} sat/vB</p>
    } @else {
      <p class="muted small" i18n>{{ formatSats(it.feeSats) }}, at {{ formatNumber(it.feeRate) }} sat/vB</p>
    }
  `,
})
export class NetworkFee {
  readonly payment = input.required<Pick<RedemptionView, 'network' | 'feeSats' | 'feeRate'>>();

  protected readonly formatNumber = formatNumber;
  protected readonly formatSats = formatSats;
  protected readonly locale = locale;
}
