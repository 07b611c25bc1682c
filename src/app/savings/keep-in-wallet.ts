import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { Saved } from '../../api/messages/savings';
import type { VaultView } from '../../api/messages/vaults';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { ErrorNotice } from '../ui/error-notice';
import { DetailsFields } from './details-fields';
import { WalletStore } from './wallet-store';
import { nameOf } from './wording';

/** Offers to store a certificate that is open. For someone who has no wallet, it shows nothing. */
@Component({
  selector: 'app-keep-in-wallet',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [DetailsFields, ErrorNotice, MatButton, RouterLink],
  template: `
    @if (wallet.isReady() && vault().network !== 'practice') {
      <section class="card stack">
        <h2 i18n>Your wallet</h2>
        @if (saved(); as card) {
          <p i18n>
            This vault is in your wallet: <a [routerLink]="['/wallet/vault', card.id]">{{ nameOf(card) }}</a>.
          </p>
        }
        @if (isWorthKeeping()) {
          <p class="muted" i18n>
            The wallet can keep a copy of this certificate and watch the vault. Your recovery words will not
            bring the copy back, so keep the paper too.
          </p>
          <app-details-fields #details [network]="vault().network" />
          <div class="actions">
            <button matButton="tonal" type="button" [disabled]="keeping.busy()" (click)="keep(details)" i18n>
              Keep a copy in my wallet
            </button>
          </div>
          <app-error [error]="keeping.error()" />
        }
      </section>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
  `,
})
export class KeepInWallet {
  readonly vault = input.required<VaultView>();

  private readonly host = inject(HostClient);

  protected readonly wallet = inject(WalletStore);
  protected readonly nameOf = nameOf;
  protected readonly keeping = new Job<Saved>();
  protected readonly saved = computed(() =>
    this.wallet
      .vaults()
      .find(({ network, address }) => network === this.vault().network && address === this.vault().address),
  );
  protected readonly isWorthKeeping = computed(() => {
    const saved = this.saved();
    return !saved || ((saved.key === 'none' || saved.needsCosigners) && this.vault().key !== 'absent');
  });

  protected async keep(details: DetailsFields): Promise<void> {
    const { vaultId } = this.vault();
    const saved = await this.keeping.run(async (task) =>
      this.host.call('savings.keep', { vaultId, ...details.read() }, task),
    );
    if (saved) await this.wallet.showSaved(saved);
  }
}
