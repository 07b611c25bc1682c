import { ChangeDetectionStrategy, Component, computed, input, linkedSignal, viewChild } from '@angular/core';
import type { RedemptionView } from '../../api/messages/redeem';
import type { PayOutReview } from '../../api/messages/swaps';
import type { VaultView } from '../../api/messages/vaults';
import { t } from '../../common/locale';
import { DeviceLinks } from '../device/device-links';
import { AddKey } from '../import/add-key';
import { UnlockKey } from '../paper/unlock-key';
import { canRedeemAlone } from '../plans/access';
import { CosignLinks } from '../psbt/cosign-links';
import { LightningReview } from '../swaps/lightning-review';
import { Page } from '../ui/page';
import { RedeemForm } from './redeem-form';
import { RedemptionSending } from './redemption-sending';

@Component({
  selector: 'app-redeem-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    AddKey,
    CosignLinks,
    DeviceLinks,
    LightningReview,
    Page,
    RedeemForm,
    RedemptionSending,
    UnlockKey,
  ],
  templateUrl: './redeem-screen.html',
})
export class RedeemScreen {
  readonly opened = input.required<VaultView>();

  protected readonly heading = computed(() => (this.prepared() ? t`Check before sending` : t`Redeem`));
  protected readonly vault = linkedSignal(this.opened);
  protected readonly prepared = linkedSignal<VaultView, RedemptionView | PayOutReview | undefined>({
    source: this.opened,
    computation: () => undefined,
  });
  protected readonly canRedeemAlone = canRedeemAlone;
  protected readonly sending = viewChild(RedemptionSending);
}
