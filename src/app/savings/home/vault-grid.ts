import { ChangeDetectionStrategy, Component, computed, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import type { VaultCard } from '../../../api/messages/savings';
import { VaultTile } from './vault-tile';

const PAGE_SIZE = 12;

/** Draws a few cards at a time, so that a thousand vaults cost no more than a dozen. */
@Component({
  selector: 'app-vault-grid',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatButton, VaultTile],
  host: { class: 'stack' },
  template: `
    <div class="grid">
      @for (card of shown(); track card.id) {
        <app-vault-tile [card]="card" />
      }
    </div>
    @if (cards().length > shown().length) {
      <div class="row">
        <button matButton="outlined" type="button" (click)="limit.set(limit() * 3)" i18n>Show more</button>
        <span class="muted small" i18n>{{ shown().length }} of {{ cards().length }}</span>
      </div>
    }
  `,
  styles: `
    .grid {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(min(100%, 15rem), 1fr));
      gap: 1rem;
    }
  `,
})
export class VaultGrid {
  readonly cards = input.required<readonly VaultCard[]>();

  protected readonly limit = signal(PAGE_SIZE);
  protected readonly shown = computed(() => this.cards().slice(0, this.limit()));
}
