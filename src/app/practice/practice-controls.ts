import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { mdiFastForwardOutline, mdiPlus } from '@mdi/js';
import type { VaultView } from '../../api/messages/vaults';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { isPlainLock } from '../plans/access';
import { ErrorNotice } from '../ui/error-notice';
import { Icon } from '../ui/icon';

/** Does to the pretend chain what a wallet and the passing years do to a real one. */
@Component({
  selector: 'app-practice-controls',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, Icon, MatButton],
  host: { class: 'card stack' },
  template: `
    @if (isPlainLock(vault())) {
      <p i18n>
        <strong>Your turn.</strong> Deposit some coins, and try to redeem them early: you will be refused.
        Then skip to the unlock date, and redeem them for good.
      </p>
    } @else {
      <p i18n>
        <strong>Your turn.</strong> Deposit some coins, then skip ahead to see who can spend them, and when.
      </p>
    }
    <div class="actions">
      <button matButton="tonal" type="button" (click)="act('practice.deposit')">
        <app-icon [path]="icons.mdiPlus" /> <ng-container i18n>Deposit practice coins</ng-container>
      </button>
      <button matButton="tonal" type="button" (click)="act('practice.skipToUnlock')">
        <app-icon [path]="icons.mdiFastForwardOutline" />
        <ng-container i18n>Skip to the unlock date</ng-container>
      </button>
    </div>
    <app-error [error]="acting.error()" />
  `,
  styles: `
    :host.card {
      border: 2px dashed var(--mat-sys-outline);
      background: none;
    }
  `,
})
export class PracticeControls {
  readonly vault = input.required<VaultView>();
  readonly changed = output();

  private readonly host = inject(HostClient);
  protected readonly icons = { mdiFastForwardOutline, mdiPlus };
  protected readonly isPlainLock = isPlainLock;
  protected readonly acting = new Job<unknown>();

  protected async act(method: 'practice.deposit' | 'practice.skipToUnlock'): Promise<void> {
    const result = await this.acting.run(() => this.host.call(method, { vaultId: this.vault().vaultId }));
    if (result !== undefined) this.changed.emit();
  }
}
