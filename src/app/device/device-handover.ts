import { ChangeDetectionStrategy, Component, input, model, output, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { VaultView } from '../../api/messages/vaults';
import { t } from '../../common/locale';
import { DepositPanel } from '../locking/deposit-panel';
import { CertificateActions } from '../paper/certificate-actions';
import { KeepInWallet } from '../savings/keep-in-wallet';
import { warnBeforeLeaving } from '../ui/leaving';
import { DeviceCheck } from './device-check';

export type DeviceStage = 'certificate' | 'device' | 'deposit';

/** What follows the making of a vault or gift whose one key is on a hardware wallet. */
@Component({
  selector: 'app-device-handover',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CertificateActions, DepositPanel, DeviceCheck, KeepInWallet, MatButton, RouterLink],
  host: { class: 'stack' },
  template: `
    @switch (stage()) {
      @case ('certificate') {
        <section class="card stack">
          <p i18n>
            <strong>The device’s words do not bring this vault back.</strong> Redeeming takes this certificate
            as well. It holds no secret key, so keep several copies, one of them with the words.
          </p>
          <app-certificate-actions [vault]="vault()" [offersCard]="false" (kept)="isKept.set(true)" />
        </section>
        <div class="actions">
          <button matButton="filled" type="button" [disabled]="!mayGoOn()" (click)="stage.set('device')" i18n>
            Check the device
          </button>
          @if (!mayGoOn()) {
            <p class="muted small" i18n>Save or print the certificate first.</p>
          }
        </div>
      }
      @case ('device') {
        <app-device-check
          [vault]="vault()"
          (done)="stage.set('deposit')"
          (heightChosen)="heightChosen.emit($event)"
        >
          <button matButton type="button" (click)="stage.set('certificate')" i18n>Back</button>
        </app-device-check>
      }
      @case ('deposit') {
        <section class="card"><app-deposit-panel [vault]="vault()" /></section>
        <app-keep-in-wallet [vault]="vault()" />
        <div class="actions">
          <a matButton="filled" [routerLink]="['/vault', vault().vaultId]" i18n>Go to the vault</a>
        </div>
      }
    }
  `,
})
export class DeviceHandover {
  readonly vault = input.required<VaultView>();
  readonly stage = model.required<DeviceStage>();
  readonly heightChosen = output<string>();

  protected readonly isKept = signal(false);

  constructor() {
    warnBeforeLeaving(() =>
      this.mayGoOn()
        ? undefined
        : t`The certificate has not been saved or printed. If you leave, never pay into this vault.`,
    );
  }

  protected mayGoOn(): boolean {
    return this.isKept() || this.vault().network === 'practice';
  }
}
