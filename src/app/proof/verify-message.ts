import { ChangeDetectionStrategy, Component, inject, input, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import type { MessageProofView, ProofSubject } from '../../api/messages/proof';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ErrorNotice } from '../ui/error-notice';
import { Notice } from '../ui/notice';
import { Verbatim } from '../ui/verbatim';

@Component({
  selector: 'app-verify-message',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, FormsModule, MatButton, MatInputModule, Notice, Verbatim],
  host: { class: 'card stack' },
  template: `
    <h2 i18n>Check a signed message</h2>
    <mat-form-field>
      <mat-label i18n>Message</mat-label>
      <textarea matInput rows="3" [(ngModel)]="message" (ngModelChange)="verifying.reset()"></textarea>
      <mat-hint i18n>Exactly as it was signed: every space and line counts.</mat-hint>
    </mat-form-field>
    <mat-form-field>
      <mat-label i18n>Signature</mat-label>
      <textarea
        matInput
        appVerbatim
        rows="3"
        [(ngModel)]="signature"
        (ngModelChange)="verifying.reset()"
      ></textarea>
    </mat-form-field>
    <div class="actions">
      <button matButton="tonal" type="button" [disabled]="!signature()" (click)="verify()" i18n>
        Check the signature
      </button>
    </div>
    <app-error [error]="verifying.error()" heading="Nothing is proven" i18n-heading />
    @if (verifying.value(); as proof) {
      <app-notice kind="success" heading="The signature is valid" i18n-heading>{{ proof.proves }}</app-notice>
    }
  `,
})
export class VerifyMessage {
  readonly subject = input.required<ProofSubject>();

  private readonly host = inject(HostClient);
  protected readonly message = signal('');
  protected readonly signature = signal('');
  protected readonly verifying = new Job<MessageProofView>();

  protected verify(): void {
    const params = { subject: this.subject(), message: this.message(), signature: this.signature() };
    void this.verifying.run((task) => this.host.call('proof.verify', params, task));
  }
}
