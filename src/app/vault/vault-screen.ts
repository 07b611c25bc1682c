import { ChangeDetectionStrategy, Component, computed, input, linkedSignal, viewChild } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { VaultView } from '../../api/messages/vaults';
import { KIND_LABELS } from '../../common/kinds';
import { t } from '../../common/locale';
import { NETWORKS } from '../../common/networks';
import { BalanceCard } from '../balance/balance-card';
import { DeviceLinks } from '../device/device-links';
import { AddKey } from '../import/add-key';
import { DepositPanel } from '../locking/deposit-panel';
import { SaveReceipt } from '../offline/save-receipt';
import { CertificateActions } from '../paper/certificate-actions';
import { GiftGreeting } from '../paper/gift-greeting';
import { canRedeemAlone, isPlainLock, takesDeposits } from '../plans/access';
import { ClocksCard } from '../plans/clocks-card';
import { HeirDateCard } from '../plans/heir-date-card';
import { RangeCard } from '../plans/range-card';
import { VaultOptions } from './vault-options';
import { WaysCard } from '../plans/ways-card';
import { PracticeControls } from '../practice/practice-controls';
import { CosignLinks } from '../psbt/cosign-links';
import { KeepInWallet } from '../savings/keep-in-wallet';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { LockCard } from './lock-card';
import { OtherNetwork } from './other-network';

@Component({
  selector: 'app-vault-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    AddKey,
    BalanceCard,
    CertificateActions,
    ClocksCard,
    CosignLinks,
    DepositPanel,
    DeviceLinks,
    GiftGreeting,
    HeirDateCard,
    KeepInWallet,
    LockCard,
    MatButton,
    Notice,
    OtherNetwork,
    Page,
    PracticeControls,
    RangeCard,
    RouterLink,
    SaveReceipt,
    VaultOptions,
    WaysCard,
  ],
  templateUrl: './vault-screen.html',
  styles: `
    .columns {
      align-items: stretch;
    }
  `,
})
export class VaultScreen {
  readonly opened = input.required<VaultView>();

  protected readonly vault = linkedSignal(this.opened);
  protected readonly clocks = viewChild(ClocksCard);
  protected readonly panel = viewChild(DepositPanel);
  protected readonly isPlain = computed(() => isPlainLock(this.vault()));
  protected readonly canRedeem = computed(() => canRedeemAlone(this.vault()));
  protected readonly hasClocks = computed(() => this.vault().ways.some(({ delay }) => delay));
  protected readonly kindLabel = computed(() => KIND_LABELS[this.vault().kind]);
  protected readonly takesDeposits = computed(() => takesDeposits(this.vault()));
  protected readonly canSpeedUp = computed(() => {
    const { network, key } = this.vault();
    return key === 'held' && network !== 'practice' && NETWORKS[network].chain === 'BTC';
  });
  protected readonly heading = computed(() => {
    const { network } = this.vault();
    if (!this.isPlain()) return this.kindLabel();
    return network === 'practice' ? t`Your practice vault` : t`${NETWORKS[network].label} vault`;
  });
}
