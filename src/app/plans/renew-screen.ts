import { afterNextRender, ChangeDetectionStrategy, Component, inject, input, viewChild } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { RedemptionView } from '../../api/messages/redeem';
import type { VaultView } from '../../api/messages/vaults';
import { t } from '../../common/locale';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { FeePicker } from '../redeem/fee-picker';
import { PreparingStatus } from '../redeem/preparing-status';
import { RedemptionSending } from '../redeem/redemption-sending';
import { Page } from '../ui/page';

/** Goes straight to the review at the normal fee. The choice of fee is one step back. */
@Component({
  selector: 'app-renew-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [FeePicker, MatButton, Page, PreparingStatus, RedemptionSending, RouterLink],
  template: `
    @let vault = opened();
    <app-page [heading]="sending()?.heading() ?? heading" [network]="vault.network">
      <div class="stack" [hidden]="!!preparing.value()">
        <section class="card stack">
          <p i18n>Renewing pays the coins back into this same vault, for a network fee.</p>
          <app-fee-picker [network]="vault.network" (changed)="preparing.reset()" />
        </section>
        <div class="actions">
          <button matButton="filled" type="button" (click)="prepare()" i18n>Review</button>
          <a matButton [routerLink]="['/vault', vault.vaultId]" i18n>Back to the vault</a>
        </div>
        <app-preparing-status [job]="preparing" (highFeeAccepted)="prepare({ allowHighFee: true })" />
      </div>
      @if (preparing.value(); as renewal) {
        <app-redemption-sending
          [redemption]="renewal"
          [vaultId]="vault.vaultId"
          [isRenewal]="true"
          (back)="preparing.reset()"
        />
      }
    </app-page>
  `,
})
export class RenewScreen {
  readonly opened = input.required<VaultView>();

  private readonly host = inject(HostClient);
  private readonly feePicker = viewChild.required(FeePicker);
  protected readonly heading = t`Renew the plan`;
  protected readonly sending = viewChild(RedemptionSending);
  protected readonly preparing = new Job<RedemptionView>();

  constructor() {
    afterNextRender(() => this.prepare());
  }

  protected prepare({ allowHighFee } = { allowHighFee: false }): void {
    void this.preparing.run(async (task) => {
      const fee = { feeRate: await this.feePicker().rate(), allowHighFee };
      return this.host.call('plan.prepareRenewal', { vaultId: this.opened().vaultId, ...fee }, task);
    });
  }
}
