import { ChangeDetectionStrategy, Component, computed, input, linkedSignal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { VaultView } from '../../api/messages/vaults';
import { NETWORKS } from '../../common/networks';
import { BalanceCard } from '../balance/balance-card';
import { AddKey } from '../import/add-key';
import { DepositPanel } from '../locking/deposit-panel';
import { CertificateActions } from '../paper/certificate-actions';
import { GiftGreeting } from '../paper/gift-greeting';
import { PracticeControls } from '../practice/practice-controls';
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
    DepositPanel,
    GiftGreeting,
    KeepInWallet,
    LockCard,
    MatButton,
    Notice,
    OtherNetwork,
    Page,
    PracticeControls,
    RouterLink,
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
  protected readonly canSpeedUp = computed(() => {
    const { network, key } = this.vault();
    return key === 'held' && network !== 'practice' && NETWORKS[network].chain === 'BTC';
  });
  protected readonly heading = computed(() => {
    const { network } = this.vault();
    return network === 'practice' ? 'Your practice vault' : `${NETWORKS[network].label} vault`;
  });
}
