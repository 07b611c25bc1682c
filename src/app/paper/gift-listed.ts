import { ChangeDetectionStrategy, Component, computed, inject, input, type OnInit } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { VaultView } from '../../api/messages/vaults';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { WalletStore } from '../savings/wallet-store';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { Notice } from '../ui/notice';
import { GiftListStore } from './gift-list-store';
import { giftName } from './gift-rows';

/** Puts new gifts on the giver's list. It goes where their addresses may be shown, as the list shows them too. */
@Component({
  selector: 'app-gift-listed',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, JobProgress, MatButton, Notice, RouterLink],
  host: { class: 'card stack tight' },
  template: `
    <h2><a routerLink="/gift/given" i18n>Gifts I gave</a></h2>
    @if (adding.value()) {
      @if (store.list()?.unsaved) {
        @if (store.walletState() === 'locked') {
          <p i18n>
            Added to that list, with no key. Unlock your wallet before Nestegg closes, to save the list.
          </p>
        } @else {
          <p i18n>
            Added to that list, with no key, until Nestegg closes. A wallet keeps the list for good, under a
            password.
          </p>
        }
      } @else if (keeping.value()) {
        <app-notice kind="success" i18n>
          Your wallet has a copy now. Your recovery words will not bring it back, so keep the paper too.
        </app-notice>
      } @else {
        <p i18n>Added to that list in your wallet. It keeps no key, and counts no gift as your savings.</p>
        @if (wallet.isReady() && hasKeys()) {
          <details>
            <summary i18n>Keep a spare key?</summary>
            <div class="stack tight">
              <p i18n>
                With a copy of the key, you can print a lost certificate again. The coins then count in your
                totals, and whoever opens your wallet can redeem them from the day on.
              </p>
              <div class="actions">
                <button matButton="outlined" type="button" [disabled]="keeping.busy()" (click)="keep()" i18n>
                  Keep a copy in my wallet
                </button>
              </div>
              <app-progress [job]="keeping" label="Saving" i18n-label [cancellable]="false" />
            </div>
          </details>
        }
      }
    }
    <app-error [error]="adding.error() ?? keeping.error()" [scrollsIntoView]="false" />
  `,
})
export class GiftListed implements OnInit {
  readonly vaults = input.required<readonly VaultView[]>();

  private readonly host = inject(HostClient);
  protected readonly store = inject(GiftListStore);
  protected readonly wallet = inject(WalletStore);
  protected readonly adding = new Job<unknown>();
  protected readonly keeping = new Job<true>();
  protected readonly hasKeys = computed(() => this.vaults().every(({ key }) => key !== 'absent'));

  ngOnInit(): void {
    const vaultIds = this.vaults().map(({ vaultId }) => vaultId);
    void this.adding.run(() => this.store.take(this.host.call('gifts.add', { vaultIds })));
  }

  protected keep(): void {
    void this.keeping.run(async () => {
      for (const { vaultId, gift } of this.vaults())
        await this.host.call('savings.keep', { vaultId, label: giftName(gift) });
      return true;
    });
  }
}
