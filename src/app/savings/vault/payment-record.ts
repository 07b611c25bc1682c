import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { RedemptionCard } from '../../../api/messages/savings';
import { formatSats } from '../../../common/amounts';
import { countOf } from '../../../common/counts';
import { t } from '../../../common/locale';
import { formatTime } from '../../../common/locks';
import { HostClient } from '../../host/host-client';
import { Job } from '../../host/job';
import { Amount } from '../../ui/amount';
import { CopyButton } from '../../ui/copy-button';
import { ErrorNotice } from '../../ui/error-notice';

/** A stored redemption: where it stands, and how it got there. */
@Component({
  selector: 'app-payment-record',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Amount, CopyButton, ErrorNotice, MatButton, RouterLink],
  host: { class: 'stack tight' },
  template: `
    @let it = payment();
    <div class="row spread">
      <div class="grow">
        <p>
          <strong><app-amount [sats]="it.amountSats" [network]="it.network" /></strong>
        </p>
        <p class="small" data-testid="payment-state">
          {{ it.mayHaveBeenPaid ? probablyPaid : states[it.state] }}
          @if (it.confirmations) {
            ({{ countOf(it.confirmations, 'confirmation') }})
          }
        </p>
      </div>
      @if (it.state === 'signed') {
        <button matButton type="button" [disabled]="stopping.busy()" (click)="stop()" i18n>
          Stop trying
        </button>
      }
      @if (it.canSpeedUp) {
        <a matButton="tonal" [routerLink]="['/wallet/speed-up', it.txid]" i18n>Speed up</a>
      }
    </div>
    @if (it.state === 'signed') {
      <p class="muted small" i18n>
        The wallet keeps trying to send it. If a source has passed it on already, stopping does not call it
        back.
      </p>
    }
    <app-error [error]="stopping.error()" />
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
          <dd class="stack tight">
            <p class="mono">{{ it.txid }}</p>
            <app-copy-button [text]="it.txid" label="Copy the ID" i18n-label />
          </dd>
        </div>
        <div>
          <dt i18n>Steps</dt>
          <dd class="stack tight">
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
    stopped: t`Stopped: the wallet no longer tries to send it`,
  };
  protected readonly probablyPaid = t`Probably paid: check with the receiver`;
  protected readonly stopping = new Job<null>();
  private readonly host = inject(HostClient);
  protected readonly countOf = countOf;
  protected readonly formatSats = formatSats;

  protected stop(): void {
    void this.stopping.run((task) =>
      this.host.call('savings.stopSending', { txid: this.payment().txid }, task),
    );
  }

  protected timeOf(milliseconds: number): string {
    return formatTime(Math.floor(milliseconds / 60_000) * 60);
  }
}
