import { ChangeDetectionStrategy, Component, computed, inject, input, output, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { mdiContentDuplicate, mdiEyeOffOutline, mdiKeyOutline } from '@mdi/js';
import type { VaultView } from '../../api/messages/vaults';
import { t } from '../../common/locale';
import { SettingsStore } from '../host/settings-store';
import { CertificateActions } from '../paper/certificate-actions';
import { Icon } from '../ui/icon';
import { warnBeforeLeaving } from '../ui/leaving';
import { LockTime } from '../ui/lock-time';
import { DepositPanel } from './deposit-panel';

/** What follows the making of any vault. The address stays hidden until the certificate is saved or printed. */
@Component({
  selector: 'app-keep-then-deposit',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CertificateActions, DepositPanel, Icon, LockTime, MatButton, RouterLink],
  host: { class: 'stack' },
  templateUrl: './keep-then-deposit.html',
})
export class KeepThenDeposit {
  readonly vault = input.required<VaultView>();
  /** The user has moved on to the address. Change the page's heading, so that the focus follows. */
  readonly depositShown = output();

  private readonly settings = inject(SettingsStore).current;
  protected readonly asksPublicServers = computed(
    () => this.settings().mode === 'public' && this.vault().network !== 'practice',
  );
  protected readonly icons = { mdiContentDuplicate, mdiEyeOffOutline, mdiKeyOutline };
  protected readonly isKept = signal(false);
  protected readonly showsDeposit = signal(false);

  constructor() {
    warnBeforeLeaving(() =>
      this.mayGoOn()
        ? undefined
        : t`The certificate has not been saved or printed. Without it, this vault is gone for good.`,
    );
  }

  protected mayGoOn(): boolean {
    return this.isKept() || this.vault().network === 'practice';
  }

  protected showDeposit(): void {
    this.showsDeposit.set(true);
    this.depositShown.emit();
  }
}
