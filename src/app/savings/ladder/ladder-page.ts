import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router, RouterLink } from '@angular/router';
import type { Warning } from '../../../common/errors';
import { t } from '../../../common/locale';
import { HostClient } from '../../host/host-client';
import { Job } from '../../host/job';
import { DepositPanel } from '../../locking/deposit-panel';
import { Amount } from '../../ui/amount';
import { ErrorNotice } from '../../ui/error-notice';
import { KnownAmount } from '../../ui/known-amount';
import { Page } from '../../ui/page';
import { Warnings } from '../../ui/warnings';
import { VaultGrid } from '../home/vault-grid';
import { PaymentList } from '../payments/payment-list';
import { WalletStore } from '../wallet-store';
import { countdownOf, lockDay, NOW } from '../wording';
import { ladderName, waitingSats } from './ladder-words';
import { PayToMany } from './pay-to-many';
import { WaitingMoney } from './waiting-money';

/** One ladder: what it holds, where to pay it, and its vaults. */
@Component({
  selector: 'app-ladder-page',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    Amount,
    DepositPanel,
    ErrorNotice,
    KnownAmount,
    MatButton,
    Page,
    PaymentList,
    PayToMany,
    RouterLink,
    VaultGrid,
    WaitingMoney,
    Warnings,
  ],
  templateUrl: './ladder-page.html',
  styles: `
    .columns {
      align-items: stretch;
    }
    .spread button {
      margin: -0.75rem;
    }
  `,
})
export class LadderPage {
  readonly ladderId = input.required<string>();

  private readonly host = inject(HostClient);
  private readonly router = inject(Router);

  protected readonly wallet = inject(WalletStore);
  protected readonly now = inject(NOW);
  protected readonly countdownOf = countdownOf;
  protected readonly lockDay = lockDay;
  protected readonly waitingSats = waitingSats;
  protected readonly adding = new Job<readonly Warning[]>();
  protected readonly ladder = computed(() =>
    this.wallet.overview()?.ladders.find(({ id }) => id === this.ladderId()),
  );
  protected readonly heading = computed(() => {
    const ladder = this.ladder();
    return ladder ? ladderName(ladder) : t`Ladder`;
  });
  protected readonly rungs = computed(() => {
    const ids = new Set(this.ladder()?.savedIds);
    return this.wallet.vaults().filter(({ id }) => ids.has(id));
  });
  protected readonly next = computed(() => this.rungs().find(({ unlocked }) => !unlocked));
  /** The same object while the address is the same, so that the panel keeps watching it. */
  protected readonly address = computed(
    () => {
      const funding = this.ladder()?.funding;
      return funding?.coveredByWords ? { network: funding.network, address: funding.address } : undefined;
    },
    { equal: (a, b) => a?.address === b?.address },
  );
  protected readonly payments = computed(() => {
    const fundingId = this.ladder()?.funding?.id ?? '';
    return this.wallet.overview()?.openPayments.filter(({ savedIds }) => savedIds.includes(fundingId)) ?? [];
  });

  protected refresh(savedId?: string): void {
    void this.host.call('savings.sync', { savedId });
  }

  protected addFunding(): void {
    void this.adding.run(async (task) => {
      const { ladderId, warnings } = await this.host.call(
        'ladder.addFunding',
        { ladderId: this.ladderId() },
        task,
      );
      await this.router.navigate(['/wallet/ladder', ladderId], { replaceUrl: true });
      return warnings;
    });
  }
}
