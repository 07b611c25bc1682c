import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { RedemptionView, SentTransaction } from '../../api/messages/redeem';
import { sumSats } from '../../common/amounts';
import { countOf } from '../../common/counts';
import { distinctWarnings } from '../../common/errors';
import { t } from '../../common/locale';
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
        <dt i18n>Sent</dt>
        <dd class="figure"><app-amount [sats]="totalSats()" [network]="redemption().network" /></dd>
      </div>
      <div>
        <dt i18n>To</dt>
        @if (redemption().shares; as shares) {
          <dd i18n>{{ countOf(shares.length, 'vault') }} of a ladder</dd>
        } @else {
          <dd><app-address [address]="redemption().destination" [copyable]="false" /></dd>
        }
      </div>
      <div>
        <dt i18n>Transaction ID</dt>
        <dd class="stack tight">
          @for (txid of txids(); track txid) {
            <p class="mono small" data-testid="txid">{{ txid }}</p>
          }
          <app-copy-button [text]="lines()" [label]="copyLabel()" />
        </dd>
      </div>
    </dl>
    <app-warnings [warnings]="warnings()" />
  `,
})
export class SentAccount {
  readonly redemption = input.required<RedemptionView>();
  readonly transactions = input.required<readonly SentTransaction[]>();

  protected readonly countOf = countOf;
  protected readonly txids = computed(() => this.transactions().map(({ txid }) => txid));
  protected readonly lines = computed(() => this.txids().join('\n'));
  protected readonly copyLabel = computed(() => (this.txids().length > 1 ? t`Copy the IDs` : t`Copy the ID`));
  protected readonly totalSats = computed(() =>
    sumSats(this.transactions().map(({ amountSats }) => amountSats)),
  );
  protected readonly warnings = computed(() =>
    distinctWarnings(this.transactions().flatMap(({ warnings = [] }) => warnings)),
  );
}
