import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import type { VaultView } from '../../api/messages/vaults';
import type { NetworkId } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { isPlainLock } from '../plans/access';
import { Amount } from '../ui/amount';
import { ErrorNotice } from '../ui/error-notice';
import { LockTime } from '../ui/lock-time';
import { Notice } from '../ui/notice';
import { Warnings } from '../ui/warnings';
import { totalOf } from './arrivals';
import type { DepositWatch } from './deposit-watch';

/** The news of a deposit: awaited, on its way, arrived or gone. */
@Component({
  selector: 'app-deposit-status',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Amount, ErrorNotice, LockTime, MatButton, Notice, Warnings],
  templateUrl: './deposit-status.html',
  styles: `
    :host {
      display: contents;
    }
  `,
})
export class DepositStatus {
  readonly watch = input.required<DepositWatch>();
  readonly network = input.required<NetworkId>();
  readonly vault = input<VaultView>();

  private readonly host = inject(HostClient);
  private readonly fresh = computed(() => this.watch().arrivals()?.fresh ?? []);

  protected readonly pretending = new Job<unknown>();
  protected readonly arrivedSats = computed(() => totalOf(this.fresh().filter((each) => each.isConfirmed)));
  protected readonly comingSats = computed(() => totalOf(this.fresh().filter((each) => !each.isConfirmed)));
  protected readonly goneSats = computed(() => totalOf(this.watch().arrivals()?.gone ?? []));
  protected readonly oldSats = computed(() => totalOf(this.watch().arrivals()?.old ?? []));
  /** The vault, if "locked until" is the whole truth about it. */
  protected readonly lock = computed(() => {
    const vault = this.vault();
    return vault && isPlainLock(vault) && !this.watch().isUnlocked() ? vault : undefined;
  });

  protected async pretend({ vaultId }: VaultView): Promise<void> {
    await this.pretending.run(() => this.host.call('practice.deposit', { vaultId }));
    this.watch().refresh();
  }
}
