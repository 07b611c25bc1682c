import { ChangeDetectionStrategy, Component, computed, inject, input, linkedSignal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { ClocksView, CoinClockView } from '../../api/messages/plans';
import type { VaultView } from '../../api/messages/vaults';
import { countOf } from '../../common/counts';
import { t } from '../../common/locale';
import { formatDuration } from '../../common/locks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { keepFresh } from '../host/keep-fresh';
import { Amount } from '../ui/amount';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { Notice } from '../ui/notice';
import { isOursAlone } from './access';

const MAX_ROWS = 10;

/** Under a waiting period each coin has a clock of its own, which the owner of an inheritance plan restarts. */
@Component({
  selector: 'app-clocks-card',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Amount, ErrorNotice, JobProgress, MatButton, Notice, RouterLink],
  host: { class: 'card stack' },
  templateUrl: './clocks-card.html',
  styles: `
    .facts dt {
      flex-basis: 13rem;
    }
  `,
})
export class ClocksCard {
  readonly vault = input.required<VaultView>();

  private readonly host = inject(HostClient);
  protected readonly countOf = countOf;
  protected readonly formatDuration = formatDuration;
  protected readonly checking = new Job<ClocksView>();
  protected readonly saving = new Job<{ readonly saved: boolean }>();
  protected readonly clocks = linkedSignal<VaultView, ClocksView | undefined>({
    source: this.vault,
    computation: () => undefined,
  });
  protected readonly rows = computed(() => this.clocks()?.coins.slice(0, MAX_ROWS) ?? []);
  protected readonly isOwner = computed(() =>
    this.vault().ways.some((way) => !way.delay && isOursAlone(way)),
  );
  protected readonly isHeir = computed(() => this.vault().key === 'held' && !this.isOwner());

  readonly isIdle = computed(() => this.clocks()?.coins.every(({ isPending }) => isPending) ?? false);
  readonly refresh = keepFresh(this.vault, () => this.check());

  protected inWords({ isPending, secondsLeft }: CoinClockView): string {
    if (isPending) return t`Its clock starts once it is confirmed.`;
    const wait = formatDuration(secondsLeft);
    if (this.vault().kind !== 'inheritance')
      return secondsLeft > 0 ? t`About ${wait} left to wait.` : t`It has waited long enough.`;
    return secondsLeft > 0 ? t`Opens to the heir in about ${wait}.` : t`The heir can spend it now.`;
  }

  protected saveReminder(): void {
    void this.saving.run((task) =>
      this.host.call('plan.saveReminder', { vaultId: this.vault().vaultId }, task),
    );
  }

  private async check(): Promise<void> {
    const { vaultId } = this.vault();
    const clocks = await this.checking.run((task) => this.host.call('plan.clocks', { vaultId }, task));
    if (clocks) this.clocks.set(clocks);
  }
}
