import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { PaymentCard, RedemptionCard } from '../../../api/messages/savings';
import { formatSats } from '../../../common/amounts';
import { t } from '../../../common/locale';
import { formatTime } from '../../../common/locks';
import { CopyButton } from '../../ui/copy-button';

/** Each time that a payment was signed, with its transactions. */
@Component({
  selector: 'app-payment-attempts',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CopyButton],
  host: { class: 'stack' },
  template: `
    @for (attempt of attempts(); track $index) {
      <div class="stack tight" data-testid="attempt">
        <p>
          <strong>{{ $index + 1 }}. {{ timeOf(attempt.at) }}</strong>
        </p>
        @if (attempt.isFromElsewhere) {
          <p i18n>Signed outside this wallet, such as from the paper certificate.</p>
        }
        @for (transaction of attempt.transactions; track transaction.txid) {
          <p>{{ describe(transaction) }}</p>
          <p class="mono">{{ transaction.txid }}</p>
          <app-copy-button [text]="transaction.txid" label="Copy the ID" i18n-label />
        }
      </div>
    }
  `,
})
export class PaymentAttempts {
  readonly attempts = input.required<PaymentCard['attempts']>();

  private readonly states: Readonly<Record<RedemptionCard['state'], string>> = {
    signed: t`Not sent yet`,
    broadcast: t`Waiting for a block`,
    confirmed: t`Confirmed`,
    replaced: t`Replaced by another transaction`,
    conflicted: t`Its coins were spent another way`,
    stopped: t`Stopped`,
  };

  protected describe({ state, mayHaveBeenPaid, feeSats }: RedemptionCard): string {
    const outcome = mayHaveBeenPaid ? t`Its coins are gone` : this.states[state];
    return t`${outcome}. Fee: ${formatSats(feeSats)}.`;
  }

  protected timeOf(milliseconds: number): string {
    return formatTime(Math.floor(milliseconds / 60_000) * 60);
  }
}
