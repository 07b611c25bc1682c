import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  linkedSignal,
  untracked,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { RouterLink } from '@angular/router';
import type { DeviceParty } from '../../api/messages/device';
import type { VaultView } from '../../api/messages/vaults';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ErrorNotice } from '../ui/error-notice';
import { Page } from '../ui/page';
import { DeviceCheck } from './device-check';

/** Registers and tries a device for a vault that exists already: a party's own, a replacement, or new firmware. */
@Component({
  selector: 'app-device-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [DeviceCheck, ErrorNotice, FormsModule, MatButton, MatInputModule, Page, RouterLink],
  template: `
    <app-page heading="Check the device" i18n-heading [network]="opened().network">
      <app-error [error]="loading.error()" />
      @if (parties().length > 1) {
        <mat-form-field>
          <mat-label i18n>Whose device is it?</mat-label>
          <select matNativeControl [(ngModel)]="position">
            @for (party of parties(); track party.position) {
              <option [ngValue]="party.position">{{ party.name }}</option>
            }
          </select>
        </mat-form-field>
      }
      @if (parties().length > 0) {
        <app-device-check [vault]="opened()" [position]="position()" [isNew]="false" />
      }
      <div class="actions">
        <a matButton="outlined" [routerLink]="['/vault', opened().vaultId]" i18n>Go to the vault</a>
      </div>
    </app-page>
  `,
})
export class DeviceScreen {
  readonly opened = input.required<VaultView>();

  private readonly host = inject(HostClient);
  protected readonly loading = new Job<readonly DeviceParty[]>();
  protected readonly parties = computed(() => this.loading.value() ?? []);
  protected readonly position = linkedSignal(
    () => this.parties().find(({ isHeld }) => !isHeld)?.position ?? 0,
  );

  constructor() {
    effect(() => {
      const { vaultId } = this.opened();
      untracked(() => void this.loading.run((task) => this.host.call('device.parties', { vaultId }, task)));
    });
  }
}
