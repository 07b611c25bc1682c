import { ChangeDetectionStrategy, Component, inject, input, output, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import type { VaultView } from '../../api/messages/vaults';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { PassphraseField } from '../ui/passphrase-field';

@Component({
  selector: 'app-unlock-key',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, FormsModule, JobProgress, MatButton, PassphraseField],
  template: `
    <form class="card stack" (ngSubmit)="unlock()">
      <div class="stack tight">
        <h2 i18n>This key has a passphrase</h2>
        <p i18n>
          Redeeming needs it, and nobody can reset it. You can try it now, even while the vault is locked.
        </p>
      </div>
      <app-passphrase-field label="Passphrase" i18n-label [(value)]="passphrase" />
      <app-progress [job]="unlocking" label="Opening the key" i18n-label />
      <app-error [error]="unlocking.error()" />
      <div class="actions">
        <button matButton="tonal" type="submit" [disabled]="!passphrase() || unlocking.busy()" i18n>
          Open the key
        </button>
      </div>
    </form>
  `,
})
export class UnlockKey {
  readonly vault = input.required<VaultView>();
  /** The vault, now with its key held. */
  readonly unlocked = output<VaultView>();

  private readonly host = inject(HostClient);
  protected readonly passphrase = signal('');
  protected readonly unlocking = new Job<VaultView>();

  protected async unlock(): Promise<void> {
    const request = { vaultId: this.vault().vaultId, passphrase: this.passphrase() };
    const vault = await this.unlocking.run((task) => this.host.call('certificate.unlock', request, task));
    if (!vault) return;
    this.passphrase.set('');
    this.unlocked.emit(vault);
  }
}
