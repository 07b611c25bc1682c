import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { VaultView } from '../../api/messages/vaults';
import { DescriptorExport } from '../plans/descriptor-export';

/** What a vault's page keeps under "More options". */
@Component({
  selector: 'app-vault-options',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [DescriptorExport, MatButton, RouterLink],
  host: { class: 'card stack' },
  template: `
    @let id = vault().vaultId;
    <div class="stack tight">
      <p i18n>
        A <strong>PSBT</strong> is a payment in a file, for signing on an offline computer or by several
        people.
      </p>
      <div class="actions">
        <a matButton="outlined" [routerLink]="['/vault', id, 'psbt', 'new']" i18n>Make a PSBT</a>
        <a matButton="outlined" [routerLink]="['/vault', id, 'psbt']" i18n>Sign or send a PSBT</a>
      </div>
    </div>
    <div class="stack tight">
      <p i18n>A <strong>proof</strong> shows others how this vault is locked, or that you hold its key.</p>
      <div class="actions">
        <a matButton="outlined" [routerLink]="['/vault', id, 'proof']" i18n>Proofs and signed messages</a>
      </div>
    </div>
    @if (vault().network !== 'practice') {
      <div class="stack tight">
        <p i18n>
          With <strong>no server</strong>, you can still redeem, from a deposit receipt or from what any block
          explorer shows.
        </p>
        <div class="actions">
          <a matButton="outlined" [routerLink]="['/vault', id, 'offline']" i18n>Redeem with no server</a>
        </div>
      </div>
    }
    @if (vault().noDevice; as reason) {
      <p>{{ reason }}</p>
    } @else {
      <div class="stack tight">
        <p i18n>A <strong>hardware wallet</strong> signs for this vault once it has registered its policy.</p>
        <div class="actions">
          <a matButton="outlined" [routerLink]="['/vault', id, 'device']" i18n>Export the policy</a>
        </div>
      </div>
    }
    @if (vault().descriptor) {
      <app-descriptor-export [vault]="vault()" />
    }
  `,
})
export class VaultOptions {
  readonly vault = input.required<VaultView>();
}
