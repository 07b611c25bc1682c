import { ChangeDetectionStrategy, Component, computed, inject, input, output, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { mdiCheckCircleOutline } from '@mdi/js';
import type { Delivered, Delivery } from '../../api/messages/paper';
import type { VaultView } from '../../api/messages/vaults';
import { t } from '../../common/locale';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { SettingsStore } from '../host/settings-store';
import { DepositPanel } from '../locking/deposit-panel';
import { ErrorNotice } from '../ui/error-notice';
import { Icon } from '../ui/icon';
import { warnBeforeLeaving } from '../ui/leaving';
import { LockTime } from '../ui/lock-time';
import { Notice } from '../ui/notice';
import { CertificateActions } from './certificate-actions';
import { giftName } from './gift-rows';
import { KeptTick } from './kept-tick';
import { OutletButtons } from './outlet-buttons';

/** What `KeepThenDeposit` is for one gift. No address is shown until every certificate is kept. */
@Component({
  selector: 'app-several-handover',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    CertificateActions,
    DepositPanel,
    ErrorNotice,
    Icon,
    KeptTick,
    LockTime,
    MatButton,
    Notice,
    OutletButtons,
  ],
  host: { class: 'stack' },
  templateUrl: './several-handover.html',
  styles: `
    summary app-icon {
      vertical-align: middle;
    }
    details.each[open] {
      padding-bottom: 0.75rem;
      border-bottom: 1px solid var(--mat-sys-outline-variant);
    }
  `,
})
export class SeveralHandover {
  readonly vaults = input.required<readonly VaultView[]>();
  readonly depositShown = output();

  private readonly host = inject(HostClient);
  private readonly settings = inject(SettingsStore).current;
  protected readonly isDesktop = this.settings().host === 'desktop';
  protected readonly asksPublicServers = computed(
    () => this.settings().mode === 'public' && this.vaults()[0]?.network !== 'practice',
  );
  protected readonly giftName = giftName;
  protected readonly keptIcon = mdiCheckCircleOutline;
  protected readonly delivering = new Job<Delivered>();
  protected readonly keptIds = signal<ReadonlySet<string>>(new Set());
  /** A gift's own buttons are drawn only once they have been asked for. */
  protected readonly openedIds = signal<ReadonlySet<string>>(new Set());
  protected readonly areAllKept = computed(() =>
    this.vaults().every(({ vaultId }) => this.keptIds().has(vaultId)),
  );
  /** One address at a time, so that nobody pays the wrong one. Undefined until they may be shown. */
  protected readonly paying = signal<number | undefined>(undefined);

  constructor() {
    warnBeforeLeaving(() =>
      this.areAllKept()
        ? undefined
        : t`Not every certificate has been saved or printed. Without its certificate, a gift is gone for good.`,
    );
  }

  protected async deliver(delivery: Delivery): Promise<void> {
    const vaultIds = this.vaults().map(({ vaultId }) => vaultId);
    this.delivering.reset();
    const delivered = await this.delivering.run(() =>
      this.host.call('gifts.deliver', { vaultIds, ...delivery }),
    );
    if (delivered?.done && this.isDesktop) this.markKept(this.vaults());
  }

  protected markKept(vaults: readonly VaultView[]): void {
    this.keptIds.update((ids) => new Set([...ids, ...vaults.map(({ vaultId }) => vaultId)]));
  }

  protected noteOpened({ vaultId }: VaultView): void {
    this.openedIds.update((ids) => new Set(ids).add(vaultId));
  }

  protected showDeposits(): void {
    this.paying.set(0);
    this.depositShown.emit();
  }
}
