import { ChangeDetectionStrategy, Component, computed, inject, input, output, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatInputModule } from '@angular/material/input';
import type { VaultCard } from '../../../api/messages/savings';
import { parseAmount, unitName } from '../../../common/amounts';
import { t } from '../../../common/locale';
import type { NetworkId } from '../../../common/networks';
import { problems } from '../problems';
import { AddressField } from '../../ui/address-field';
import { WalletStore } from '../wallet-store';
import { dayOfCard, nameOf } from '../wording';

/** How much a partial redemption sends, and where the rest goes. Nothing is chosen for the user. */
@Component({
  selector: 'app-part-fields',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [AddressField, FormsModule, MatInputModule],
  host: { class: 'stack' },
  template: `
    @if (asksAmount()) {
      <mat-form-field>
        <mat-label i18n>Amount in {{ unitName(network()) }}</mat-label>
        <input
          matInput
          inputmode="decimal"
          autocomplete="off"
          maxlength="40"
          [(ngModel)]="amount"
          (ngModelChange)="changed.emit()"
        />
      </mat-form-field>
    }
    <mat-form-field>
      <mat-label i18n>The rest goes to</mat-label>
      <select matNativeControl [(ngModel)]="choice" (ngModelChange)="changed.emit()">
        <option value=""></option>
        @if (ownAddress(); as own) {
          <option [value]="own" i18n>This vault (stays unlocked)</option>
        }
        @for (card of vaults(); track card.id) {
          <option [value]="card.address">
            {{ describe(card) }}
          </option>
        }
        <option value="other" i18n>Another address</option>
      </select>
      <mat-hint i18n>The fee comes out of the rest.</mat-hint>
    </mat-form-field>
    @if (choice() === 'other') {
      <app-address-field
        label="Address for the rest"
        i18n-label
        hint="An address of your own."
        i18n-hint
        [network]="network()"
        [(text)]="address"
        (textChange)="changed.emit()"
      />
    }
  `,
})
export class PartFields {
  readonly network = input.required<NetworkId>();
  /** The address of the open certificate that the coins come from. */
  readonly ownAddress = input<string>();
  /** Off where the destination names its own amount. */
  readonly asksAmount = input(true);
  readonly changed = output();

  private readonly wallet = inject(WalletStore);

  protected readonly unitName = unitName;
  protected readonly amount = signal('');
  protected readonly choice = signal('');
  protected readonly address = signal('');
  protected readonly vaults = computed(() =>
    this.wallet
      .vaults()
      .filter(({ network, key, archived }) => network === this.network() && key === 'held' && !archived)
      .filter(({ address }) => address !== this.ownAddress()),
  );

  protected describe(card: VaultCard): string {
    return card.unlocked
      ? t`${nameOf(card)} (stays unlocked)`
      : t`${nameOf(card)} (locked until ${dayOfCard(card)})`;
  }

  /** Throws if the amount is not one, or the user has not chosen. */
  read(): { amountSats: bigint; restTo: string } {
    return { amountSats: parseAmount(this.amount()), restTo: this.readRest() };
  }

  readRest(): string {
    const restTo = this.choice() === 'other' ? this.address() : this.choice();
    if (!restTo.trim()) throw problems.noRest();
    return restTo;
  }
}
