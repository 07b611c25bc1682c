import { ChangeDetectionStrategy, Component, computed, inject, input, linkedSignal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import type { PaymentProgress as Progress, SentRef } from '../../api/messages/progress';
import { t } from '../../common/locale';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { keepFresh } from '../host/keep-fresh';
import { ErrorNotice } from '../ui/error-notice';
import { Notice } from '../ui/notice';

const HEADINGS: Partial<Record<Progress, () => string>> = {
  confirmed: () => t`The coins have arrived`,
  replaced: () => t`The payment was replaced`,
  missing: () => t`The payment is no longer showing`,
};

/** Follows a sent payment until it is confirmed. Its content shows while the payment is waiting. */
@Component({
  selector: 'app-payment-progress',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, MatButton, Notice],
  host: { class: 'stack tight', 'data-testid': 'payment-progress' },
  templateUrl: './payment-progress.html',
})
export class PaymentProgress {
  readonly sent = input.required<SentRef>();

  private readonly host = inject(HostClient);
  private readonly id = computed(() => Object.values(this.sent()).join());
  /** The last two answers, newest first. */
  private readonly answers = linkedSignal<string, Progress[]>({ source: this.id, computation: () => [] });

  protected readonly checking = new Job<Progress>();
  /** A payment takes a moment to reach every server, so doubt is told only when a second look agrees. */
  protected readonly state = computed(() => {
    const [last = 'waiting', before = 'waiting'] = this.answers();
    return before === 'waiting' && (last === 'missing' || last === 'unknown') ? 'waiting' : last;
  });
  readonly isConfirmed = computed(() => this.state() === 'confirmed');
  /** For the page, once "on their way" is no longer true. */
  readonly heading = computed(() => HEADINGS[this.state()]?.());
  protected readonly refresh = keepFresh(this.id, () => this.check());

  private async check(): Promise<'done' | undefined> {
    const answer = await this.checking.run((task) => this.host.call('payment.progress', this.sent(), task));
    if (answer) this.answers.update((old) => [answer, ...old.slice(0, 1)]);
    return answer === 'confirmed' ? 'done' : undefined;
  }
}
