import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { NetworkTotals } from '../../../api/messages/savings';
import { countOf } from '../../../common/counts';
import { t } from '../../../common/locale';
import { NETWORKS } from '../../../common/networks';
import { KnownAmount } from '../../ui/known-amount';
import { ageOf, NOW } from '../wording';
import { UnlockTimeline } from './unlock-timeline';

@Component({
  selector: 'app-network-summary',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [KnownAmount, MatButton, RouterLink, UnlockTimeline],
  host: { class: 'card stack' },
  template: `
    @let it = totals();
    <div class="row spread">
      <h2>{{ networks[it.network].label }}</h2>
      <p class="muted small" data-testid="age">{{ age() }}</p>
    </div>
    <dl>
      <div>
        <dt class="muted" i18n>Locked</dt>
        <dd class="figure" data-testid="total-locked">
          <app-known-amount [sats]="it.lockedSats" [network]="it.network" [isWhole]="it.checked" />
        </dd>
      </div>
      <div>
        <dt class="muted" i18n>Ready to redeem</dt>
        <dd class="figure" data-testid="total-ready">
          <app-known-amount [sats]="it.readySats" [network]="it.network" [isWhole]="it.checked" />
        </dd>
      </div>
      <div>
        <dt class="muted" i18n>Pending</dt>
        <dd class="figure" data-testid="total-pending">
          <app-known-amount [sats]="it.pendingSats" [network]="it.network" [isWhole]="it.checked" />
        </dd>
      </div>
    </dl>
    @if (it.readySats) {
      <div class="actions">
        <a matButton="tonal" routerLink="/wallet/redeem" [queryParams]="{ network: it.network }" i18n>
          Redeem or lock again
        </a>
      </div>
    }
    @if (it.timeline.length > 0) {
      <app-unlock-timeline [totals]="it" />
    }
  `,
  styles: `
    dl {
      display: grid;
      grid-template-columns: repeat(auto-fit, minmax(min(100%, 13rem), 1fr));
      gap: 1rem;
    }
  `,
})
export class NetworkSummary {
  readonly totals = input.required<NetworkTotals>();

  private readonly now = inject(NOW);

  protected readonly networks = NETWORKS;
  protected readonly age = computed(() => {
    const { checkedAt, checkedVaults, uncheckedVaults } = this.totals();
    return checkedVaults > 0 && uncheckedVaults > 0
      ? t`Not checked yet, and left out here: ${countOf(uncheckedVaults, 'vault')}`
      : ageOf(checkedAt, this.now());
  });
}
