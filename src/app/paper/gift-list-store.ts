import { computed, effect, inject, Injectable, signal, untracked } from '@angular/core';
import type { GiftList } from '../../api/messages/gifts';
import { toErrorInfo, type ErrorInfo } from '../../common/errors';
import { HostClient } from '../host/host-client';
import { WalletStore } from '../savings/wallet-store';

/** The gifts that were given. Asking for them as a wallet opens also stores those that were waiting for one. */
@Injectable({ providedIn: 'root' })
export class GiftListStore {
  private readonly host = inject(HostClient);
  private readonly wallet = inject(WalletStore);

  readonly walletState = computed(() => this.wallet.status()?.state);
  readonly list = signal<GiftList | undefined>(undefined);
  readonly error = signal<ErrorInfo | undefined>(undefined);

  constructor() {
    effect(() => {
      this.walletState();
      // Names leave the screen as soon as the wallet locks.
      this.list.set(undefined);
      untracked(() => void this.refresh());
    });
  }

  async refresh(): Promise<void> {
    this.error.set(undefined);
    await this.take(this.host.call('gifts.list', {})).catch((error) => this.error.set(toErrorInfo(error)));
  }

  /** Shows the list that an answer brings, unless the wallet has locked or opened since the question. */
  async take<Answer extends GiftList>(coming: Promise<Answer>): Promise<Answer> {
    const state = this.walletState();
    const answer = await coming;
    if (state === this.walletState()) this.list.set(answer);
    return answer;
  }
}
