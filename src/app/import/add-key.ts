import { ChangeDetectionStrategy, Component, inject, input, output, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { mdiKeyOutline } from '@mdi/js';
import type { KeyAdded } from '../../api/messages/import';
import type { VaultView } from '../../api/messages/vaults';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ErrorNotice } from '../ui/error-notice';
import { Icon } from '../ui/icon';
import { JobProgress } from '../ui/job-progress';
import { Warnings } from '../ui/warnings';
import { ImportBox } from './import-box';
import type { Received } from './receiver';
import { WordsPassphrase } from './words-passphrase';

/** For a vault that can only be watched, or that needs another key. It brings its own card, and its content is the heading. */
@Component({
  selector: 'app-add-key',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, Icon, ImportBox, JobProgress, MatButton, Warnings, WordsPassphrase],
  template: `
    @if (warned(); as warned) {
      <section class="card stack">
        <h2 i18n>The key was added</h2>
        <app-warnings [warnings]="warned.warnings ?? []" />
        <div class="actions">
          <button matButton="filled" type="button" (click)="finish(warned)" i18n>Continue</button>
        </div>
      </section>
    } @else if (isOpen() || vault().key === 'held') {
      <app-import-box
        label="Or type or paste the secret key"
        i18n-label
        hint="Gaps don’t matter, but capital letters do."
        i18n-hint
        action="Add this key"
        i18n-action
        [rows]="2"
        (given)="add($event)"
      >
        <ng-content><h2 i18n>Add the secret key</h2></ng-content>
        <ng-container outcome>
          <app-progress [job]="adding" label="Checking the key" i18n-label />
          <app-error [error]="adding.error()" />
          <app-words-passphrase [error]="adding.error()" (given)="retry($event)" />
        </ng-container>
      </app-import-box>
    } @else {
      <section class="card stack">
        <h2 i18n>Watching only</h2>
        <p i18n>
          Redeeming takes this vault’s secret key. It is on the key backup, or on the certificate’s secret
          part.
        </p>
        <div class="actions">
          <button matButton="tonal" type="button" (click)="isOpen.set(true)">
            <app-icon [path]="keyIcon" /><ng-container i18n>Add the key</ng-container>
          </button>
        </div>
      </section>
    }
  `,
})
export class AddKey {
  readonly vault = input.required<VaultView>();
  /** The vault, now with its key held. */
  readonly added = output<VaultView>();

  protected readonly isOpen = signal(false);
  protected readonly adding = new Job<KeyAdded>();
  /** Held back until its warnings are read, since this card goes once the key is there. */
  protected readonly warned = signal<KeyAdded | undefined>(undefined);
  protected readonly keyIcon = mdiKeyOutline;
  private readonly host = inject(HostClient);
  /** Kept only while it is refused, to be read again with a passphrase. */
  private refused?: Received;

  protected retry(wordsPassphrase: string): void {
    if (this.refused) void this.add(this.refused, wordsPassphrase);
  }

  protected async add(received: Received, wordsPassphrase?: string): Promise<void> {
    const { vaultId } = this.vault();
    const vault = await this.adding.run(async (task) =>
      this.host.call('vault.addKey', { vaultId, input: await received(), wordsPassphrase }, task),
    );
    this.refused = vault ? undefined : received;
    if (vault?.warnings) this.warned.set(vault);
    else if (vault) this.finish(vault);
  }

  protected finish(vault: VaultView): void {
    this.warned.set(undefined);
    this.added.emit(vault);
  }
}
