import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Amount } from '../ui/amount';
import { SwapStore } from './swap-store';
import { headingOf, titleOf } from './wording';

/** The swaps that have not ended. Without any, it shows nothing. */
@Component({
  selector: 'app-swap-list',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Amount, RouterLink],
  template: `
    @if (unfinished().length > 0) {
      <section class="card stack tight">
        <h2 i18n>Lightning payments under way</h2>
        @for (swap of unfinished(); track swap.id) {
          <p>
            <a [routerLink]="['/swap', swap.id]"
              >{{ titleOf(swap) }}: <app-amount [sats]="swap.invoiceSats" [network]="swap.network" /></a
            ><br /><span class="muted">{{ headingOf(swap) }}</span>
          </p>
        }
        @if (store.list()?.mustStayOpen) {
          <p i18n><strong>Keep Nestegg open</strong> until the coins have arrived.</p>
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
export class SwapList {
  protected readonly store = inject(SwapStore);
  protected readonly headingOf = headingOf;
  protected readonly titleOf = titleOf;
  protected readonly unfinished = computed(() =>
    this.store
      .swaps()
      .filter(({ isStarted, isClosed, state }) => isStarted && !isClosed && state === 'waiting'),
  );
}
