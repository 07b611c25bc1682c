import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { mdiTrayArrowDown } from '@mdi/js';
import type { VaultView } from '../../api/messages/vaults';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { CopyButton } from '../ui/copy-button';
import { ErrorNotice } from '../ui/error-notice';
import { Icon } from '../ui/icon';

@Component({
  selector: 'app-descriptor-export',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CopyButton, ErrorNotice, Icon, MatButton],
  host: { class: 'stack tight' },
  template: `
    @if (vault().descriptor; as descriptor) {
      <p i18n>
        The <strong>descriptor</strong> lets another wallet watch this vault. It holds no secret key, but
        whoever has it can see the coins.
      </p>
      <p class="mono small muted" data-testid="descriptor" translate="no">{{ descriptor }}</p>
      <div class="actions">
        <app-copy-button [text]="descriptor" label="Copy the descriptor" i18n-label />
        <button matButton="outlined" type="button" (click)="save()">
          <app-icon [path]="saveIcon" /><ng-container i18n>Save the descriptor</ng-container>
        </button>
        <span class="muted" role="status">
          @if (saving.value()?.saved) {
            <ng-container i18n>Saved.</ng-container>
          }
        </span>
      </div>
      <app-error [error]="saving.error()" />
    }
  `,
})
export class DescriptorExport {
  readonly vault = input.required<VaultView>();

  private readonly host = inject(HostClient);
  protected readonly saveIcon = mdiTrayArrowDown;
  protected readonly saving = new Job<{ readonly saved: boolean }>();

  protected save(): void {
    void this.saving.run(() => this.host.call('vault.saveDescriptor', { vaultId: this.vault().vaultId }));
  }
}
