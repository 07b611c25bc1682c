import { ChangeDetectionStrategy, Component, computed, input, linkedSignal, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { mdiFileCertificateOutline, mdiLockOutline, mdiSwapVertical } from '@mdi/js';
import type { NewVault } from '../../api/messages/vaults';
import { t } from '../../common/locale';
import { formatDuration, isHeightLock } from '../../common/locks';
import { NETWORKS } from '../../common/networks';
import { Icon } from '../ui/icon';
import { LockTime } from '../ui/lock-time';
import { Notice } from '../ui/notice';
import type { PickedLock } from './lock-picker';

/** Says in words what the lock means, and takes the user's consent to it and to any concern about it. */
@Component({
  selector: 'app-lock-confirmation',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Icon, LockTime, MatButton, MatCheckbox, Notice],
  host: { class: 'stack' },
  templateUrl: './lock-confirmation.html',
})
export class LockConfirmation {
  readonly picked = input.required<PickedLock>();
  readonly busy = input(false);
  readonly inWallet = input(false);
  readonly confirmed = output<NewVault>();
  readonly back = output();

  protected readonly icons = { mdiFileCertificateOutline, mdiLockOutline, mdiSwapVertical };
  protected readonly understood = linkedSignal({ source: this.picked, computation: () => false });
  protected readonly meant = linkedSignal({ source: this.picked, computation: () => false });
  protected readonly networkName = computed(() => NETWORKS[this.picked().network].label);
  protected readonly isPast = computed(() => this.picked().concern?.code === 'LOCK_IN_PAST');
  protected readonly agreed = computed(() => this.understood() && (this.meant() || !this.picked().concern));

  protected readonly duration = computed(() => {
    const { locktime, unlocksAt } = this.picked();
    if (unlocksAt === undefined) return undefined;
    const duration = formatDuration(unlocksAt - Date.now() / 1000);
    return isHeightLock(locktime) ? t`about ${duration}` : duration;
  });

  protected confirm(): void {
    const { network, lock, concern } = this.picked();
    this.confirmed.emit({
      network,
      lock,
      allowPast: this.isPast(),
      allowDistant: concern?.code === 'LOCK_TOO_FAR',
    });
  }
}
