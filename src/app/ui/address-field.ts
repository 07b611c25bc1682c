import { ChangeDetectionStrategy, Component, inject, input, model, viewChild } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatInput, MatInputModule } from '@angular/material/input';
import type { PayeeView } from '../../api/messages/swaps';
import { hasLightning, mayBeLightning } from '../../common/has-lightning';
import type { NetworkId } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ScanButton } from '../import/scan-button';
import { ErrorNotice } from './error-notice';
import { Verbatim } from './verbatim';

/** Takes an address or a payment link, typed, pasted or scanned. Its content goes beside the scan button. */
@Component({
  selector: 'app-address-field',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, FormsModule, MatInputModule, ScanButton, Verbatim],
  host: { class: 'stack' },
  template: `
    <mat-form-field>
      <mat-label>{{ label() }}</mat-label>
      <input
        matInput
        appVerbatim
        maxlength="8000"
        [(ngModel)]="text"
        (ngModelChange)="checking.reset(); readingPayee.reset()"
      />
      <mat-hint>{{ hint() }}</mat-hint>
    </mat-form-field>
    <app-error [error]="checking.error() ?? readingPayee.error()" />
    <div class="row">
      <app-scan-button (scanned)="acceptScan($event)" />
      <ng-content />
    </div>
  `,
})
export class AddressField {
  readonly text = model.required<string>();
  readonly network = input.required<NetworkId>();
  readonly label = input.required<string>();
  readonly hint = input.required<string>();
  /** The form around it can pay a Lightning destination too. */
  readonly takesLightning = input(false);

  private readonly host = inject(HostClient);
  private readonly field = viewChild.required(MatInput);
  protected readonly checking = new Job<{ readonly address: string }>();
  protected readonly readingPayee = new Job<PayeeView | null>();

  /** Gives the plain address, or else shows what is wrong and puts the focus there. */
  async check(destination = this.text()): Promise<string | undefined> {
    const params = { network: this.network(), destination };
    const result = await this.checking.run((task) => this.host.call('redeem.checkDestination', params, task));
    if (!result) this.field().focus();
    return result?.address;
  }

  fill(text: string): void {
    this.checking.reset();
    this.text.set(text);
  }

  /** The code in front of the camera may be a certificate, whose secret must not land on the screen. */
  protected async acceptScan(text: string): Promise<void> {
    this.checking.reset();
    this.readingPayee.reset();
    if (this.takesLightning() && hasLightning(this.network()) && mayBeLightning(text)) {
      const params = { network: this.network(), destination: text };
      const payee = await this.readingPayee.run((task) => this.host.call('swap.readPayee', params, task));
      if (payee) return this.text.set(text);
      if (payee === undefined) return;
    }
    if (await this.check(text)) this.text.set(text);
  }
}
