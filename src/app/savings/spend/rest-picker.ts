import { ChangeDetectionStrategy, Component, computed, inject, input, output, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatInputModule } from '@angular/material/input';
import type { VaultCard } from '../../../api/messages/savings';
import { t } from '../../../common/locale';
import type { NetworkId } from '../../../common/networks';
import { problems } from '../problems';
import { AddressField } from '../../ui/address-field';
import { WalletStore } from '../wallet-store';
import { lockDay, nameOf } from '../wording';

/** Where the rest of a partial redemption goes. Nothing is chosen for the user. */
@Component({
  selector: 'app-rest-picker',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [AddressField, FormsModule, MatInputModule],
  host: { class: 'stack' },
  template: `
    <mat-form-field>
      <mat-label i18n>The rest goes to</mat-label>
      <select matNativeControl [(ngModel)]="choice" (ngModelChange)="changed.emit()">
        <option value=""></option>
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
export class RestPicker {
  readonly network = input.required<NetworkId>();
  readonly changed = output();

  private readonly wallet = inject(WalletStore);

  protected readonly choice = signal('');
  protected readonly address = signal('');
  protected readonly vaults = computed(() =>
    this.wallet
      .vaults()
      .filter(({ network, key, archived }) => network === this.network() && key === 'held' && !archived),
  );

  protected describe(card: VaultCard): string {
    return card.unlocked
      ? t`${nameOf(card)} (stays unlocked)`
      : t`${nameOf(card)} (locked until ${lockDay(card.locktime)})`;
  }

  /** Throws if the user has not chosen. */
  read(): string {
    const address = this.choice() === 'other' ? this.address() : this.choice();
    if (!address.trim()) throw problems.noRest();
    return address;
  }
}
