import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { RouterLink } from '@angular/router';
import { mdiCogOutline, mdiLockOutline, mdiPlus, mdiRefresh } from '@mdi/js';
import { ExitList } from '../../ark/exit-list';
import { HostClient } from '../../host/host-client';
import { SwapList } from '../../swaps/swap-list';
import { Icon } from '../../ui/icon';
import { Page } from '../../ui/page';
import { realNetworkAmong } from '../../ui/screen-network';
import { Warnings } from '../../ui/warnings';
import { WaitingMoney } from '../ladder/waiting-money';
import { PaymentList } from '../payments/payment-list';
import { WalletStore } from '../wallet-store';
import { dayOfCard } from '../wording';
import { NetworkSummary } from './network-summary';
import { VaultGrid } from './vault-grid';
import { WalletReminders } from './wallet-reminders';

/** With fewer, a search box is only clutter. */
const SEARCH_FROM = 13;

@Component({
  selector: 'app-home-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    ExitList,
    FormsModule,
    Icon,
    MatButton,
    MatInputModule,
    NetworkSummary,
    Page,
    PaymentList,
    RouterLink,
    SwapList,
    VaultGrid,
    WaitingMoney,
    WalletReminders,
    Warnings,
  ],
  templateUrl: './home-screen.html',
  styles: `
    .tools {
      gap: 0 0.25rem;
    }
  `,
})
export class HomeScreen {
  private readonly host = inject(HostClient);

  protected readonly wallet = inject(WalletStore);
  protected readonly icons = { mdiCogOutline, mdiLockOutline, mdiPlus, mdiRefresh };
  protected readonly bannerNetwork = computed(() => realNetworkAmong(this.wallet.vaults()));
  protected readonly searchFrom = SEARCH_FROM;
  protected readonly query = signal('');
  private readonly searchTexts = computed(() =>
    this.wallet.vaults().map((card) => `${card.label} ${dayOfCard(card)} ${card.address}`.toLowerCase()),
  );
  protected readonly matching = computed(() => {
    const query = this.query().trim().toLowerCase();
    if (!query) return this.wallet.vaults();
    const texts = this.searchTexts();
    return this.wallet.vaults().filter((_, index) => texts[index]?.includes(query));
  });
  /** A search looks inside the ladders, and shows single vaults. */
  private readonly groups = computed(() =>
    this.query().trim() ? [] : (this.wallet.overview()?.ladders ?? []),
  );
  protected readonly ladders = computed(() => {
    const archived = new Set(this.archived().map(({ id }) => id));
    return this.groups().filter(({ savedIds }) => !savedIds.every((id) => archived.has(id)));
  });
  protected readonly active = computed(() => {
    const grouped = new Set(this.groups().flatMap(({ savedIds, funding }) => [...savedIds, funding?.id]));
    return this.matching().filter(({ id, archived }) => !archived && !grouped.has(id));
  });
  protected readonly waiting = computed(() => this.wallet.vaults().filter(({ isFunding }) => isFunding));
  protected readonly archived = computed(() => this.matching().filter(({ archived }) => archived));

  protected refresh(): void {
    void this.host.call('savings.sync', {});
  }

  protected lock(): void {
    void this.host.call('wallet.lock', {});
  }
}
