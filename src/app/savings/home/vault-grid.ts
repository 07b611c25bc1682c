import { ChangeDetectionStrategy, Component, computed, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import type { LadderCard, VaultCard } from '../../../api/messages/savings';
import { LadderTile } from './ladder-tile';
import { VaultTile } from './vault-tile';

const PAGE_SIZE = 12;

/** Draws a few cards at a time, so that a thousand vaults cost no more than a dozen. */
@Component({
  selector: 'app-vault-grid',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LadderTile, MatButton, VaultTile],
  host: { class: 'stack' },
  template: `
    <div class="grid">
      @for (ladder of shownLadders(); track ladder.id) {
        <app-ladder-tile [ladder]="ladder" />
      }
      @for (card of shown(); track card.id) {
        <app-vault-tile [card]="card" />
      }
    </div>
    @if (total() > limit()) {
      <div class="row">
        <button matButton="outlined" type="button" (click)="limit.set(limit() * 3)" i18n>Show more</button>
        <span class="muted small" i18n>{{ limit() }} of {{ total() }}</span>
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
  /** They come first, a card each. */
  readonly ladders = input<readonly LadderCard[]>([]);

  protected readonly limit = signal(PAGE_SIZE);
  protected readonly total = computed(() => this.ladders().length + this.cards().length);
  protected readonly shownLadders = computed(() => this.ladders().slice(0, this.limit()));
  protected readonly shown = computed(() => this.cards().slice(0, this.limit() - this.shownLadders().length));
}
