import { ChangeDetectionStrategy, Component, inject, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { PaymentCard } from '../../../api/messages/savings';
import { formatSats } from '../../../common/amounts';
import { countOf } from '../../../common/counts';
import { t } from '../../../common/locale';
import { formatDay } from '../../../common/locks';
import { HostClient } from '../../host/host-client';
import { Job } from '../../host/job';
import { SwapMention } from '../../swaps/swap-mention';
import { Amount } from '../../ui/amount';
import { ErrorNotice } from '../../ui/error-notice';
import { PaymentAttempts } from './payment-attempts';

/** One payment, however many transactions and attempts it took. */
@Component({
  selector: 'app-payment-record',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Amount, ErrorNotice, MatButton, PaymentAttempts, RouterLink, SwapMention],
  host: { class: 'stack tight' },
  templateUrl: './payment-record.html',
})
export class PaymentRecord {
  readonly payment = input.required<PaymentCard>();

  private readonly host = inject(HostClient);
  protected readonly states: Readonly<Record<PaymentCard['state'], string>> = {
    unsent: t`Signed, and waiting to be sent`,
    sent: t`Sent, and waiting for a block`,
    paid: t`Confirmed`,
    stopped: t`Stopped: the wallet no longer tries to send it`,
    failed: t`Not paid: its coins were spent another way`,
    unknown: t`Probably paid: check with the receiver`,
  };
  /** The details are drawn only then, so that the home screen shows sooner. */
  protected readonly wasOpened = signal(false);
  protected readonly stopping = new Job<null>();
  protected readonly countOf = countOf;
  protected readonly formatDay = formatDay;
  protected readonly formatSats = formatSats;

  protected stop(txid: string): void {
    void this.stopping.run((task) => this.host.call('savings.stopSending', { txid }, task));
  }
}
