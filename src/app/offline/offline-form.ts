import { ChangeDetectionStrategy, Component, inject, input, output, signal, viewChild } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { RouterLink } from '@angular/router';
import type { GivenDeposits } from '../../api/messages/offline';
import type { RedemptionView } from '../../api/messages/redeem';
import type { VaultView } from '../../api/messages/vaults';
import { parseFeeRate } from '../../common/amounts';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { PreparingStatus } from '../redeem/preparing-status';
import { AddressField } from '../ui/address-field';
import { DepositBox } from './deposit-box';

/** Asks for the deposits, the destination and a fee rate. Any edit drops a preparation that is under way. */
@Component({
  selector: 'app-offline-form',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [AddressField, DepositBox, FormsModule, MatButton, MatInputModule, PreparingStatus, RouterLink],
  template: `
    <form class="stack" (ngSubmit)="prepare()">
      <p class="lead" i18n>
        Nestegg signs here without asking anyone. You then hand the signed transaction to any service that
        sends them.
      </p>
      <app-deposit-box [vault]="vault()" [(deposits)]="deposits" (depositsChange)="preparing.reset()" />

      <section class="card stack">
        <h2 i18n>Where should the coins go?</h2>
        <app-address-field
          label="Send to"
          i18n-label
          hint="An address or a payment link. The receiving wallet shows one under “Receive”."
          i18n-hint
          [network]="vault().network"
          [(text)]="destination"
          (textChange)="preparing.reset()"
        />
      </section>

      <section class="card stack">
        <h2 i18n>What fee should they pay?</h2>
        <mat-form-field floatLabel="always">
          <mat-label i18n>Fee rate</mat-label>
          <input
            matInput
            name="feeRate"
            inputmode="decimal"
            autocomplete="off"
            maxlength="40"
            [(ngModel)]="typedRate"
            (ngModelChange)="preparing.reset()"
          />
          <span matTextSuffix i18n>sat/vB</span>
          <mat-hint i18n>
            A wallet app or a block explorer shows the going rate. You will see the whole fee before you sign.
          </mat-hint>
        </mat-form-field>
      </section>

      <div class="actions">
        <button matButton="filled" disabledInteractive [disabled]="preparing.busy()" i18n>Review</button>
        <a matButton [routerLink]="['/vault', vault().vaultId]" i18n>Back to the vault</a>
      </div>
      <app-preparing-status [job]="preparing" (highFeeAccepted)="prepare({ allowHighFee: true })" />
    </form>
  `,
})
export class OfflineForm {
  readonly vault = input.required<VaultView>();
  readonly prepared = output<RedemptionView>();

  private readonly host = inject(HostClient);
  private readonly depositBox = viewChild.required(DepositBox);
  private readonly addressField = viewChild.required(AddressField);
  protected readonly deposits = signal<GivenDeposits['deposits']>([]);
  protected readonly destination = signal('');
  protected readonly typedRate = signal('');
  protected readonly preparing = new Job<RedemptionView>();

  protected async prepare({ allowHighFee } = { allowHighFee: false }): Promise<void> {
    this.preparing.reset();
    const destination = this.destination();
    if (!(await this.depositBox().settle()) || !(await this.addressField().check(destination))) return;
    const request = { vaultId: this.vault().vaultId, deposits: this.deposits(), destination, allowHighFee };
    const redemption = await this.preparing.run((task) =>
      this.host.call('offline.prepare', { ...request, feeRate: parseFeeRate(this.typedRate()) }, task),
    );
    if (redemption) this.prepared.emit(redemption);
  }
}
