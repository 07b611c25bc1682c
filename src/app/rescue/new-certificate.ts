import { ChangeDetectionStrategy, Component, input, model } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { VaultView } from '../../api/messages/vaults';
import { CertificateActions } from '../paper/certificate-actions';

/** The end of a rescue or a mending: keep the new certificate, then go on to its vault. */
@Component({
  selector: 'app-new-certificate',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CertificateActions, MatButton, RouterLink],
  template: `
    <section class="card stack">
      @if (vault().key !== 'absent') {
        <p i18n>The new certificate holds everything that is needed to redeem the vault.</p>
        <p>
          @if (hasPassphrase()) {
            <ng-container i18n
              ><strong>Keep it private</strong>: whoever has it and its passphrase can take the coins once the
              vault opens.</ng-container
            >
          } @else {
            <ng-container i18n
              ><strong>Keep it private</strong>: whoever has it can take the coins once the vault
              opens.</ng-container
            >
          }
        </p>
      }
      <app-certificate-actions [vault]="vault()" (kept)="isKept.set(true)" />
    </section>
    <div class="actions">
      <a [matButton]="isKept() ? 'filled' : 'outlined'" [routerLink]="['/vault', vault().vaultId]" i18n
        >Go to the vault</a
      >
    </div>
  `,
  styles: `
    :host {
      display: contents;
    }
  `,
})
export class NewCertificate {
  readonly vault = input.required<VaultView>();
  readonly hasPassphrase = input.required<boolean>();
  readonly isKept = model.required<boolean>();
}
