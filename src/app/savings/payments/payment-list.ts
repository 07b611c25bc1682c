import { ChangeDetectionStrategy, Component, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import type { PaymentCard } from '../../../api/messages/savings';
import { PaymentRecord } from './payment-record';

const AT_A_TIME = 10;

/** Payments, the newest first, a few at a time. */
@Component({
  selector: 'app-payment-list',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton, PaymentRecord],
  host: { class: 'stack' },
  template: `
    @for (payment of payments().slice(0, shown()); track payment.id) {
      <app-payment-record [payment]="payment" />
    }
    @if (payments().length > shown()) {
      <div class="actions">
        <button matButton type="button" (click)="showMore()" i18n>Show older payments</button>
      </div>
    }
  `,
  styles: `
    app-payment-record + app-payment-record {
      padding-top: 1rem;
      border-top: 1px solid var(--mat-sys-outline-variant);
    }
  `,
})
export class PaymentList {
  readonly payments = input.required<readonly PaymentCard[]>();

  protected readonly shown = signal(AT_A_TIME);

  protected showMore(): void {
    this.shown.update((count) => count + AT_A_TIME);
  }
}
