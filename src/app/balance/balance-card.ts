import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  output,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { mdiRefresh, mdiTimerSand } from '@mdi/js';
import type { BalanceView, VaultRef } from '../../api/messages/vaults';
import { countOf } from '../../common/counts';
import { t, locale } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { keepFresh } from '../host/keep-fresh';
import { Amount } from '../ui/amount';
import { ErrorNotice } from '../ui/error-notice';
import { Icon } from '../ui/icon';
import { JobProgress } from '../ui/job-progress';
import { Warnings } from '../ui/warnings';

export type BalanceSubject = { readonly network: NetworkId } & (VaultRef | { readonly address: string });

/** What a vault or an address holds, kept fresh so that a deposit is seen to arrive. Its content shows when no source answers. */
@Component({
  selector: 'app-balance-card',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Amount, ErrorNotice, Icon, JobProgress, MatButton, RouterLink, Warnings],
  host: { class: 'card stack' },
  templateUrl: './balance-card.html',
  styles: `
    .refresh {
      margin-block: -0.75rem;
      margin-right: -0.75rem;
    }
    .pending {
      display: flex;
      gap: 0.5rem;
      color: var(--mat-sys-tertiary);
    }
  `,
})
export class BalanceCard {
  readonly subject = input.required<BalanceSubject>();
  readonly refreshAsked = output();

  private readonly host = inject(HostClient);
  protected readonly icons = { mdiRefresh, mdiTimerSand };
  protected readonly countOf = countOf;
  protected readonly checking = new Job<BalanceView>();

  /** Emptied for a new subject, so that one vault's coins never show under another's name. */
  protected readonly answer = linkedSignal<
    BalanceSubject,
    { balance: BalanceView; settledAt?: Date } | undefined
  >({
    source: this.subject,
    computation: () => undefined,
  });
  readonly isFunded = computed(() => (this.answer()?.balance.confirmedSats ?? 0n) > 0n);
  /** Of the last settled answer. */
  readonly deposits = computed(() =>
    this.answer()?.settledAt ? this.answer()?.balance.deposits : undefined,
  );
  protected readonly checkedAt = computed(() =>
    this.answer()?.settledAt?.toLocaleTimeString(locale().dateTag, { timeStyle: 'short' }),
  );

  protected readonly errorHeading = computed(() =>
    this.answer() ? t`This may be out of date` : t`The balance is not known`,
  );

  readonly refresh = keepFresh(this.subject, () => this.check());

  private async check(): Promise<void> {
    const subject = this.subject();
    // A first answer is better than none, but worse than the last settled one.
    const onUpdate = (balance: BalanceView): void =>
      this.answer.update((old) => (old?.settledAt ? old : { balance }));
    const balance = await this.checking.run((task) =>
      'vaultId' in subject
        ? this.host.call('vault.balance', { vaultId: subject.vaultId }, { ...task, onUpdate })
        : this.host.call('address.balance', subject, { ...task, onUpdate }),
    );
    if (balance) this.answer.set({ balance, settledAt: new Date() });
  }
}
