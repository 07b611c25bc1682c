import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { OpenedVault } from '../../api/messages/import';
import type { VaultView } from '../../api/messages/vaults';
import { problem } from '../../common/errors';
import { t } from '../../common/locale';
import { NETWORKS } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { AddKey } from '../import/add-key';
import { ImportBox } from '../import/import-box';
import type { Received } from '../import/receiver';
import { isPlainLock } from '../plans/access';
import { WaysCard } from '../plans/ways-card';
import { Address } from '../ui/address';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { LockTime } from '../ui/lock-time';
import { Notice } from '../ui/notice';
import { Warnings } from '../ui/warnings';
import { GiftGreeting } from './gift-greeting';
import { ENDING_LENGTH } from './recipient-check';

const addressAlone = problem(
  'BAD_CERTIFICATE',
  () => t`That is only an address. Ask the giver for the certificate.`,
);

/** The recipient joins the giver's certificate with their backup, which proves both before anything is paid. */
@Component({
  selector: 'app-confirm-gift',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    AddKey,
    Address,
    ErrorNotice,
    GiftGreeting,
    ImportBox,
    JobProgress,
    LockTime,
    MatButton,
    Notice,
    RouterLink,
    Warnings,
    WaysCard,
  ],
  host: { class: 'stack' },
  templateUrl: './confirm-gift.html',
})
export class ConfirmGift {
  private readonly host = inject(HostClient);
  protected readonly isPlainLock = isPlainLock;
  protected readonly networks = NETWORKS;
  protected readonly opening = new Job<OpenedVault>();
  protected readonly joined = signal<VaultView | undefined>(undefined);
  protected readonly ending = computed(() => this.joined()?.address.slice(-ENDING_LENGTH));
  readonly network = computed(() => this.opening.value()?.vault.network);

  protected open(received: Received): void {
    void this.opening.run(async (task) => {
      const opened = await this.host.call('import.open', { input: await received() }, task);
      if (!('vault' in opened)) throw addressAlone();
      return opened;
    });
  }

  protected startAgain(): void {
    this.opening.reset();
    this.joined.set(undefined);
  }
}
