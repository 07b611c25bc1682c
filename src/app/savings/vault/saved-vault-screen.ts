import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  untracked,
  viewChild,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { VaultPage } from '../../../api/messages/savings';
import type { VaultView } from '../../../api/messages/vaults';
import { t } from '../../../common/locale';
import { formatDay } from '../../../common/locks';
import type { DepositFeed } from '../../deposit/deposit-watch';
import { HostClient } from '../../host/host-client';
import { Job } from '../../host/job';
import { keepFresh } from '../../host/keep-fresh';
import { DepositPanel } from '../../locking/deposit-panel';
import { SaveReceipt } from '../../offline/save-receipt';
import { CertificateActions } from '../../paper/certificate-actions';
import { GiftGreeting } from '../../paper/gift-greeting';
import { isPlainLock, takesDeposits } from '../../plans/access';
import { Amount } from '../../ui/amount';
import { ErrorNotice } from '../../ui/error-notice';
import { LockTime } from '../../ui/lock-time';
import { Notice } from '../../ui/notice';
import { Page } from '../../ui/page';
import { Warnings } from '../../ui/warnings';
import { GoalBar } from '../home/goal-bar';
import { PaymentList } from '../payments/payment-list';
import { WalletStore } from '../wallet-store';
import { ageOf, countdownOf, isRedeemable, nameOf, NOW } from '../wording';
import { VaultEditor } from './vault-editor';
import { VaultHistory } from './vault-history';

@Component({
  selector: 'app-saved-vault-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    Amount,
    CertificateActions,
    DepositPanel,
    ErrorNotice,
    GiftGreeting,
    GoalBar,
    LockTime,
    MatButton,
    Notice,
    Page,
    PaymentList,
    RouterLink,
    SaveReceipt,
    VaultEditor,
    VaultHistory,
    Warnings,
  ],
  templateUrl: './saved-vault-screen.html',
  styles: `
    .columns {
      align-items: stretch;
    }
    .spread button {
      margin: -0.75rem;
    }
  `,
})
export class SavedVaultScreen {
  readonly savedId = input.required<string>();

  private readonly host = inject(HostClient);
  private readonly reading = new Job<VaultPage>();

  protected readonly wallet = inject(WalletStore);
  protected readonly now = inject(NOW);
  protected readonly ageOf = ageOf;
  protected readonly formatDay = formatDay;
  protected readonly countdownOf = countdownOf;
  protected readonly isPlainLock = isPlainLock;
  protected readonly takesDeposits = takesDeposits;
  protected readonly isRedeemable = isRedeemable;
  protected readonly opening = new Job<VaultView>();
  /** Never one vault's figures under another's name. */
  protected readonly page = computed(() => {
    const page = this.reading.value();
    return page?.card.id === this.savedId() ? page : undefined;
  });
  protected readonly heading = computed(() => {
    const page = this.page();
    return page ? nameOf(page.card) : t`Vault`;
  });
  protected readonly warnings = computed(() => {
    const saved = this.wallet.lastSaved();
    // The page says that for good, in a notice of its own.
    const fresh =
      saved?.savedId === this.savedId()
        ? saved.warnings.filter(({ code }) => code !== 'NOT_COVERED_BY_WORDS')
        : [];
    return [...fresh, ...(this.page()?.card.warnings ?? [])];
  });
  protected readonly panel = viewChild(DepositPanel);
  protected readonly feed = computed((): DepositFeed => {
    const page = this.page();
    if (!page?.card.checked) return {};
    const deposits = page.history
      .filter(({ changeSats }) => changeSats > 0n)
      .map(({ txid, changeSats, height }) => ({ txid, sats: changeSats, isConfirmed: height !== null }));
    return { deposits, isUnlocked: page.card.unlocked };
  });
  protected readonly refresh = keepFresh(this.savedId, () =>
    this.host.call('savings.sync', { savedId: this.savedId() }),
  );

  constructor() {
    effect(() => {
      const savedId = this.savedId();
      untracked(() => {
        this.opening.reset();
        void this.opening.run((task) => this.host.call('savings.open', { savedId }, task));
      });
    });
    effect(() => {
      const savedId = this.savedId();
      this.wallet.overview();
      untracked(() => void this.reading.run((task) => this.host.call('savings.page', { savedId }, task)));
    });
  }
}
