import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  signal,
  viewChild,
} from '@angular/core';
import { MatCheckbox } from '@angular/material/checkbox';
import { RouterLink } from '@angular/router';
import type { NewVault } from '../../api/messages/vaults';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import { HostClient } from '../host/host-client';
import { Notice } from '../ui/notice';
import { DetailsFields } from './details-fields';
import { WalletStore } from './wallet-store';

/** The wallet's part of the create screen. For someone who has no wallet, it shows nothing. */
@Component({
  selector: 'app-wallet-choice',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [DetailsFields, MatCheckbox, Notice, RouterLink],
  template: `
    @if (isOffered()) {
      <section class="card stack">
        <h2 i18n>Where should it be kept?</h2>
        <mat-checkbox [checked]="isTicked()" (change)="isTicked.set($event.checked)" i18n>
          In my wallet. Untick this for a paper certificate only.
        </mat-checkbox>
        @if (isTicked()) {
          <app-details-fields [network]="network()" />
        }
      </section>
    } @else if (isWaiting()) {
      <app-notice i18n>
        This vault will be on paper only. To keep it in your wallet,
        <a routerLink="/wallet">open the wallet</a> first.
      </app-notice>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
  `,
})
export class WalletChoice {
  readonly network = input.required<NetworkId>();

  private readonly host = inject(HostClient);
  private readonly wallet = inject(WalletStore);
  private readonly details = viewChild(DetailsFields);
  private readonly isReal = computed(() => this.network() !== 'practice');

  protected readonly isTicked = signal(true);
  protected readonly isOffered = computed(() => this.isReal() && this.wallet.isReady());
  protected readonly isWaiting = computed(
    () => this.isReal() && ['locked', 'open'].includes(this.wallet.status()?.state ?? ''),
  );
  readonly isChosen = computed(() => this.isOffered() && this.isTicked());

  /** Stores the vault, and goes to its page. */
  async add(request: NewVault & { readonly standAlone?: boolean }, task: Task): Promise<undefined> {
    const saved = await this.host.call('savings.add', { ...request, ...this.details()?.read() }, task);
    await this.wallet.showSaved(saved);
    return undefined;
  }
}
