import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { ShareView } from '../../api/messages/redeem';
import { formatAmount } from '../../common/amounts';
import { formatDay } from '../../common/locks';
import type { NetworkId } from '../../common/networks';

/** What each of a ladder's vaults gets. */
@Component({
  selector: 'app-share-list',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ol class="stack tight" data-testid="shares">
      @for (share of shares(); track share.address) {
        <li>
          <p>
            <strong>{{ formatAmount(share.valueSats, network()) }}</strong>
            @if (share.lockedUntil; as until) {
              <ng-container i18n> until {{ formatDay(until, 'UTC') }}</ng-container>
            }
          </p>
          <p class="mono small muted" translate="no">{{ share.address }}</p>
        </li>
      }
    </ol>
  `,
  styles: `
    ol {
      margin: 0;
      padding: 0;
      list-style: none;
    }
  `,
})
export class ShareList {
  readonly shares = input.required<readonly ShareView[]>();
  readonly network = input.required<NetworkId>();

  protected readonly formatAmount = formatAmount;
  protected readonly formatDay = formatDay;
}
