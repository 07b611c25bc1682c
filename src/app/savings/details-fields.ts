import { ChangeDetectionStrategy, Component, computed, input, model } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatInputModule } from '@angular/material/input';
import type { VaultDetails } from '../../api/messages/savings';
import { parseAmount, unitName } from '../../common/amounts';
import type { NetworkId } from '../../common/networks';

/** A vault's name and goal. */
@Component({
  selector: 'app-details-fields',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [FormsModule, MatInputModule],
  host: { class: 'columns' },
  template: `
    <mat-form-field>
      <mat-label i18n>Name (optional)</mat-label>
      <input matInput autocomplete="off" maxlength="200" [(ngModel)]="label" />
    </mat-form-field>
    <mat-form-field>
      <mat-label>
        @if (forEach()) {
          <ng-container i18n>Goal for each in {{ unit() }} (optional)</ng-container>
        } @else {
          <ng-container i18n>Goal in {{ unit() }} (optional)</ng-container>
        }
      </mat-label>
      <input matInput inputmode="decimal" autocomplete="off" maxlength="40" [(ngModel)]="goal" />
    </mat-form-field>
  `,
})
export class DetailsFields {
  readonly network = input.required<NetworkId>();
  readonly label = model('');
  readonly goal = model('');
  /** The goal applies to each of several vaults. */
  readonly forEach = input(false);

  protected readonly unit = computed(() => unitName(this.network()));

  /** Throws `BAD_AMOUNT` if the goal is not an amount. */
  read(): VaultDetails {
    return { label: this.label(), goalSats: this.goal().trim() ? parseAmount(this.goal()) : undefined };
  }
}
