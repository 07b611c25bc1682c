import { ChangeDetectionStrategy, Component, effect, inject, input, untracked } from '@angular/core';
import { MatButton } from '@angular/material/button';
import type { VaultView } from '../../api/messages/vaults';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ErrorNotice } from '../ui/error-notice';

/** The certificate's text, for a password manager. */
@Component({
  selector: 'app-secret-text',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, MatButton],
  host: { class: 'stack tight' },
  template: `
    <p i18n>
      The <strong>secret text</strong> is what the large code holds. Show it only when nobody can see your
      screen.
    </p>
    <div class="row">
      <button matButton="outlined" type="button" (click)="toggle()">
        @if (secret.value()) {
          <ng-container i18n>Hide the secret text</ng-container>
        } @else {
          <ng-container i18n>Show the secret text</ng-container>
        }
      </button>
    </div>
    @if (secret.value(); as shown) {
      <p
        #text
        class="mono small secret"
        translate="no"
        tabindex="0"
        [textContent]="shown.text"
        (focus)="select(text)"
      ></p>
    }
    <app-error [error]="secret.error()" />
  `,
  styles: `
    .secret {
      padding: 0.875rem 1rem;
      border-radius: 0.875rem;
      background: var(--mat-sys-surface-container);
      user-select: all;
    }
  `,
})
export class SecretText {
  readonly vault = input.required<VaultView>();

  private readonly host = inject(HostClient);
  protected readonly secret = new Job<{ readonly text: string }>();

  constructor() {
    effect(() => {
      this.vault();
      untracked(() => this.secret.reset());
    });
  }

  /** As a click does, so that the keyboard can copy it too. */
  protected select(text: HTMLElement): void {
    getSelection()?.selectAllChildren(text);
  }

  protected toggle(): void {
    if (this.secret.value()) this.secret.reset();
    else void this.secret.run(() => this.host.call('certificate.reveal', { vaultId: this.vault().vaultId }));
  }
}
