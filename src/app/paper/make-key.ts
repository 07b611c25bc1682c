import { ChangeDetectionStrategy, Component, inject, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import type { Delivery } from '../../api/messages/paper';
import type { NetworkId } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { SettingsStore } from '../host/settings-store';
import { Address } from '../ui/address';
import { CopyButton } from '../ui/copy-button';
import { ErrorNotice } from '../ui/error-notice';
import { QrCode } from '../ui/qr-code';
import { KeptTick } from './kept-tick';
import { OutletButtons } from './outlet-buttons';

/** A recipient's own key: first its backup, and only then the public half for the giver. */
@Component({
  selector: 'app-make-key',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Address, CopyButton, ErrorNotice, KeptTick, MatButton, OutletButtons, QrCode],
  host: { class: 'stack' },
  template: `
    @if (making.value(); as made) {
      <p i18n>
        <strong>Back up your key now.</strong> Nestegg keeps no copy, and without it the gift is lost. Keep
        two copies in two places, and never send one to the giver.
      </p>
      <app-outlet-buttons [busy]="backingUp.busy()" (chosen)="backUp(made.keyId, $event)" />
      <app-error [error]="backingUp.error()" />
      @if (publicKey() && !isDesktop) {
        <app-kept-tick [(isTicked)]="isTicked" />
      }
      @if ((isDesktop || isTicked()) && publicKey(); as publicKey) {
        <h3 i18n>Send the giver this public key</h3>
        <div class="row">
          <app-qr-code [text]="publicKey" label="Your public key as a QR code" i18n-label />
          <div class="stack tight grow">
            <p i18n>It is safe to share: it can lock coins for you, and can spend nothing.</p>
            <app-address [address]="publicKey" [copyable]="false" />
            <app-copy-button [text]="publicKey" label="Copy public key" i18n-label />
          </div>
        </div>
      }
    } @else {
      <p i18n>The giver locks the coins to a key that only you have. Make a new one for each gift.</p>
      <app-error [error]="making.error()" />
      <div class="actions">
        <button matButton="tonal" type="button" [disabled]="making.busy()" (click)="make()" i18n>
          Make my key
        </button>
      </div>
    }
  `,
})
export class MakeKey {
  readonly network = input.required<NetworkId>();

  private readonly host = inject(HostClient);
  protected readonly isDesktop = inject(SettingsStore).current().host === 'desktop';
  protected readonly isTicked = signal(false);
  protected readonly making = new Job<{ readonly keyId: string }>();
  protected readonly backingUp = new Job<{ readonly publicKey?: string }>();
  protected readonly publicKey = signal<string | undefined>(undefined);

  protected make(): void {
    void this.making.run(() => this.host.call('giftKey.create', { network: this.network() }));
  }

  protected async backUp(keyId: string, delivery: Delivery): Promise<void> {
    const result = await this.backingUp.run(() => this.host.call('giftKey.backUp', { keyId, ...delivery }));
    if (result?.publicKey) this.publicKey.set(result.publicKey);
  }
}
