import { ChangeDetectionStrategy, Component, computed, inject, input, linkedSignal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router } from '@angular/router';
import type { VaultView } from '../../api/messages/vaults';
import { NETWORKS, REAL_NETWORK_IDS } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ErrorNotice } from '../ui/error-notice';
import { NetworkSelect } from '../ui/network-select';

/** Opens the same certificate on another network, for coins that were sent there by mistake. */
@Component({
  selector: 'app-other-network',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, MatButton, NetworkSelect],
  host: { class: 'stack' },
  template: `
    <p i18n>
      Bitcoin and Bitcoin Cash are easily mixed up. If coins reached this vault on the wrong network, the same
      certificate redeems them there.
    </p>
    @if (choices().length > 1) {
      <app-network-select [choices]="choices()" [(network)]="network" />
    }
    <div class="actions">
      <button matButton="outlined" type="button" (click)="look()" i18n>Look on {{ label() }}</button>
    </div>
    <app-error [error]="opening.error()" />
  `,
})
export class OtherNetwork {
  readonly vault = input.required<VaultView>();

  private readonly host = inject(HostClient);
  private readonly router = inject(Router);
  protected readonly opening = new Job<VaultView>();

  protected readonly choices = computed(() => {
    const own = this.vault().network;
    return REAL_NETWORK_IDS.filter((id) => id !== own && NETWORKS[id].isTest === NETWORKS[own].isTest);
  });
  protected readonly network = linkedSignal(() => this.choices()[0] ?? this.vault().network);
  protected readonly label = computed(() => NETWORKS[this.network()].label);

  protected async look(): Promise<void> {
    const params = { vaultId: this.vault().vaultId, network: this.network() };
    const twin = await this.opening.run((task) => this.host.call('vault.onNetwork', params, task));
    if (twin) await this.router.navigate(['/vault', twin.vaultId]);
  }
}
