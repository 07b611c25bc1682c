import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { VaultView } from '../../api/messages/vaults';

/** Leads the holder of a device to signing with it, so that they do not type its words here. */
@Component({
  selector: 'app-device-links',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton, RouterLink],
  template: `
    @if (vault().policy && vault().key === 'absent') {
      <section class="card stack">
        <div class="stack tight">
          <h2 i18n>Is the key on a hardware wallet?</h2>
          <p i18n>
            Then leave it there. To redeem, make a PSBT, which is a payment for the device to sign. Before any
            coins go in, check that the device can.
          </p>
        </div>
        <div class="actions">
          <a matButton="tonal" [routerLink]="['/vault', vault().vaultId, 'psbt', 'new']" i18n
            >Redeem with the device</a
          >
          <a matButton="outlined" [routerLink]="['/vault', vault().vaultId, 'device']" i18n
            >Check the device</a
          >
        </div>
      </section>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
  `,
})
export class DeviceLinks {
  readonly vault = input.required<VaultView>();
}
