import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { RedemptionCard } from '../../../api/messages/savings';
import { formatSats } from '../../../common/amounts';
import { countOf } from '../../../common/counts';
import { t } from '../../../common/locale';
import { formatTime } from '../../../common/locks';
import { Amount } from '../../ui/amount';

/** A stored redemption: where it stands, and how it got there. */
@Component({
  selector: 'app-payment-record',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Amount, MatButton, RouterLink],
  host: { class: 'stack tight' },
  template: `
    @let it = payment();
    <div class="row spread">
      <div class="grow">
        <p>
          <strong><app-amount [sats]="it.amountSats" [network]="it.network" /></strong>
        </p>
        <p class="small" data-testid="payment-state">
          {{ states[it.state] }}
          @if (it.confirmations) {
            ({{ countOf(it.confirmations, 'confirmation') }})
          }
        </p>
      </div>
      @if (it.canSpeedUp) {
        <a matButton="tonal" [routerLink]="['/wallet/speed-up', it.txid]" i18n>Speed up</a>
      }
    </div>
    <details>
      <summary i18n>Details and steps</summary>
      <dl class="facts small">
        <div>
          <dt i18n>To</dt>
          <dd class="mono">{{ it.destination }}</dd>
        </div>
        <div>
          <dt i18n>Fee</dt>
          <dd>{{ formatSats(it.feeSats) }}</dd>
        </div>
        <div>
          <dt i18n>Transaction ID</dt>
          <dd class="mono">{{ it.txid }}</dd>
        </div>
        <div>
          <dt i18n>Steps</dt>
          <dd>
            @for (step of it.steps; track $index) {
              <p>{{ timeOf(step.at) }}: {{ states[step.state] }}. {{ step.note }}</p>
            }
          </dd>
        </div>
      </dl>
    </details>
  `,
})
export class PaymentRecord {
  readonly payment = input.required<RedemptionCard>();

  protected readonly states: Readonly<Record<RedemptionCard['state'], string>> = {
    signed: t`Signed, and waiting to be sent`,
    broadcast: t`Sent, and waiting for a block`,
    confirmed: t`Confirmed`,
    replaced: t`Replaced by a newer payment`,
    conflicted: t`Not paid: its coins were spent another way`,
  };
  protected readonly countOf = countOf;
  protected readonly formatSats = formatSats;

  protected timeOf(milliseconds: number): string {
    return formatTime(Math.floor(milliseconds / 60_000) * 60);
  }
}
