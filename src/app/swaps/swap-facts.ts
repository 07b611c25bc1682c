import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { SwapCard, SwapStage } from '../../api/messages/swaps';
import { formatNumber } from '../../common/locale';
import { Address } from '../ui/address';
import { Amount } from '../ui/amount';
import { CopyButton } from '../ui/copy-button';
import { ProviderName } from './provider-name';

@Component({
  selector: 'app-swap-facts',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Address, Amount, CopyButton, ProviderName],
  host: { class: 'card stack' },
  templateUrl: './swap-facts.html',
  styles: `
    bdi {
      overflow-wrap: anywhere;
    }
  `,
})
export class SwapFacts {
  readonly swap = input.required<SwapCard>();
  protected readonly formatNumber = formatNumber;
  protected readonly unchargedStages: readonly SwapStage[] = [
    'lockup-short',
    'failed',
    'refunding',
    'refunded',
    'expired',
  ];
}
