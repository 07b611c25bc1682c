import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router, RouterLink } from '@angular/router';
import type { OpenedAddress, OpenedVault } from '../../api/messages/import';
import { t } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { GiftGreeting } from '../paper/gift-greeting';
import { PickCertificate } from '../paper/pick-certificate';
import { isPlainLock } from '../plans/access';
import { WaysCard } from '../plans/ways-card';
import { MendButton } from '../rescue/mend-button';
import { Address } from '../ui/address';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { LockTime } from '../ui/lock-time';
import { NetworkSelect } from '../ui/network-select';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { Warnings } from '../ui/warnings';
import { GuidedForm } from './guided-form';
import { guides, type Guide } from './guides';
import { ImportBox } from './import-box';
import type { Received } from './receiver';
import { WordsPassphrase } from './words-passphrase';

interface Attempt {
  readonly received: Received;
  readonly wordsPassphrase?: string;
}

@Component({
  selector: 'app-open-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    Address,
    ErrorNotice,
    GiftGreeting,
    GuidedForm,
    ImportBox,
    JobProgress,
    LockTime,
    MatButton,
    MendButton,
    NetworkSelect,
    Notice,
    Page,
    PickCertificate,
    RouterLink,
    Warnings,
    WaysCard,
    WordsPassphrase,
  ],
  templateUrl: './open-screen.html',
})
export class OpenScreen {
  protected readonly isPlainLock = isPlainLock;
  protected readonly opening = new Job<OpenedVault | OpenedAddress | undefined>();
  protected readonly found = computed(() => {
    const opened = this.opening.value();
    return opened && 'vault' in opened ? opened : undefined;
  });
  protected readonly addressOnly = computed(() => {
    const opened = this.opening.value();
    return opened && 'address' in opened ? opened : undefined;
  });
  protected readonly network = computed(
    () => this.found()?.vault.network ?? this.addressOnly()?.network ?? (this.opening.error() && 'unknown'),
  );
  protected readonly heading = computed(() => {
    if (this.found()) return t`Vault found`;
    return this.addressOnly() ? t`Address found` : t`Open a certificate`;
  });
  protected readonly lead = computed(() =>
    this.opening.value()
      ? undefined
      : t`See what is in a vault, or redeem it. Reading a certificate moves no coins, and its secret stays on this device.`,
  );
  /** Kept only while it leaves its network open and may have to be read again. */
  protected readonly withoutNetwork = signal<Attempt | undefined>(undefined);
  /** Kept only while it is refused, to be read again with a passphrase, or mended. */
  protected readonly refused = signal<Received | undefined>(undefined);

  /** The form that was used last, where its error belongs. */
  protected readonly usedGuide = signal<Guide | undefined>(undefined);

  protected readonly guides = guides();
  protected readonly keyStates = {
    held: t`Present, and it fits this vault`,
    protected: t`Present, under a passphrase`,
    absent: t`Missing. You can watch this vault, and add its key later.`,
  };
  protected readonly networks = NETWORKS;
  private readonly host = inject(HostClient);
  private readonly router = inject(Router);

  protected start(received: Received, guide?: Guide): void {
    this.usedGuide.set(guide);
    this.opening.reset();
    void this.open({ received });
  }

  protected retry(wordsPassphrase: string): void {
    const received = this.refused();
    if (received) void this.open({ received, wordsPassphrase });
  }

  protected async open(attempt: Attempt, network?: NetworkId): Promise<void> {
    const { received, wordsPassphrase } = attempt;
    const opened = await this.opening.run(async (task) => {
      const params = { input: await received(), network, wordsPassphrase, mayResume: true };
      const result = await this.host.call('import.open', params, task);
      if (!('resume' in result)) return result;
      await this.router.navigate(['/', result.resume.kind, result.resume.id]);
      return undefined;
    });
    this.refused.set(opened ? undefined : received);
    if (!opened || network) return;
    const isAssumed = 'vault' in opened && opened.warnings.some(({ code }) => code === 'NETWORK_ASSUMED');
    this.withoutNetwork.set(isAssumed ? attempt : undefined);
  }
}
