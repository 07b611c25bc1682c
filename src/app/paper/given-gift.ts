import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  model,
  output,
  signal,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { GiftState, GivenGift } from '../../api/messages/gifts';
import type { VaultView } from '../../api/messages/vaults';
import { t } from '../../common/locale';
import { NETWORKS } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { DepositPanel } from '../locking/deposit-panel';
import { ageOf, NOW } from '../savings/wording';
import { Amount } from '../ui/amount';
import { ErrorNotice } from '../ui/error-notice';
import { LockTime } from '../ui/lock-time';
import { Notice } from '../ui/notice';
import { GiftListStore } from './gift-list-store';
import { giftName } from './gift-rows';

/** One gift on the giver's list. */
@Component({
  selector: 'app-given-gift',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Amount, DepositPanel, ErrorNotice, LockTime, MatButton, Notice, RouterLink],
  host: { class: 'card stack tight', role: 'listitem' },
  templateUrl: './given-gift.html',
  styles: `
    h2 {
      font-size: 1.25rem;
      overflow-wrap: anywhere;
    }
    .state {
      padding: 0.125rem 0.75rem;
      border-radius: 1rem;
      background: var(--mat-sys-surface-container);
      font-weight: 600;
    }
    .state:is(.waiting, .open) {
      background: var(--mat-sys-primary-container);
      color: var(--mat-sys-on-primary-container);
    }
    .state.unfunded {
      background: var(--mat-sys-tertiary-container);
      color: var(--mat-sys-on-tertiary-container);
    }
  `,
})
export class GivenGiftCard {
  readonly gift = input.required<GivenGift>();
  /** The id of the one gift on the list whose address is showing. */
  readonly payingId = model.required<string | undefined>();
  readonly paid = output();

  private readonly host = inject(HostClient);
  private readonly store = inject(GiftListStore);
  private readonly now = inject(NOW);
  protected readonly states: Readonly<Record<GiftState, string>> = {
    unknown: t`Not checked yet`,
    unfunded: t`Not funded`,
    waiting: t`Waiting for its day`,
    open: t`Open, not redeemed yet`,
    redeemed: t`Redeemed`,
    empty: t`Redeemed, or never funded`,
  };
  protected readonly name = computed(() => giftName(this.gift()));
  protected readonly footnote = computed(() => {
    const { network, checkedAt } = this.gift();
    const age = checkedAt === undefined ? [] : [ageOf(checkedAt, this.now())];
    return [NETWORKS[network].label, ...age].join(' · ');
  });
  protected readonly takesMoney = computed(() => !['redeemed', 'empty'].includes(this.gift().state));
  protected readonly isPaying = computed(() => this.payingId() === this.gift().id);
  protected readonly isLeaving = signal(false);
  protected readonly opening = new Job<VaultView>();
  protected readonly removing = new Job<unknown>();

  protected togglePaying(): void {
    const giftId = this.gift().id;
    if (this.isPaying()) return this.payingId.set(undefined);
    this.payingId.set(giftId);
    void this.opening.run(() => this.host.call('gifts.open', { giftId }));
  }

  protected remove(): void {
    void this.removing.run(() => this.store.take(this.host.call('gifts.remove', { giftId: this.gift().id })));
  }
}
