import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { RedemptionView, SentTransaction } from '../../api/messages/redeem';
import { sumSats } from '../../common/amounts';
import { distinctWarnings } from '../../common/errors';
import { Address } from '../ui/address';
import { Amount } from '../ui/amount';
import { CopyButton } from '../ui/copy-button';
import { Warnings } from '../ui/warnings';

/** The transactions of a redemption that the network has taken. */
@Component({
  selector: 'app-sent-account',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Address, Amount, CopyButton, Warnings],
  host: { class: 'card stack' },
  template: `
    <dl class="facts">
      <div>
        <dt>Sent</dt>
        <dd class="figure"><app-amount [sats]="totalSats()" [network]="redemption().network" /></dd>
      </div>
      <div>
        <dt>To</dt>
        <dd><app-address [address]="redemption().destination" [copyable]="false" /></dd>
      </div>
      <div>
        <dt>Transaction ID</dt>
        <dd class="stack tight">
          @for (txid of txids(); track txid) {
            <p class="mono small" data-testid="txid">{{ txid }}</p>
          }
          <app-copy-button
            [text]="
              txids().join(
                '
'
              )
            "
            [label]="txids().length > 1 ? 'Copy the IDs' : 'Copy the ID'"
          />
        </dd>
      </div>
    </dl>
    <app-warnings [warnings]="warnings()" />
  `,
})
export class SentAccount {
  readonly redemption = input.required<RedemptionView>();
  readonly transactions = input.required<readonly SentTransaction[]>();

  protected readonly txids = computed(() => this.transactions().map(({ txid }) => txid));
  protected readonly totalSats = computed(() =>
    sumSats(this.transactions().map(({ amountSats }) => amountSats)),
  );
  protected readonly warnings = computed(() =>
    distinctWarnings(this.transactions().flatMap(({ warnings = [] }) => warnings)),
  );
}
