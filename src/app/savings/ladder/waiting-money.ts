import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { LadderCard, VaultCard } from '../../../api/messages/savings';
import { Amount } from '../../ui/amount';
import { Notice } from '../../ui/notice';
import { ladderName, waitingSats } from './ladder-words';

/** Money at a funding address, and the ways on from there. */
@Component({
  selector: 'app-waiting-money',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Amount, MatButton, Notice, RouterLink],
  template: `
    @let it = funding();
    <app-notice kind="warning" heading="Money is waiting, and is not locked yet" i18n-heading>
      @if (hasEnded()) {
        <p i18n>
          <app-amount [sats]="sats()" [network]="it.network" /> is at the funding address of {{ names() }}.
          All its dates have passed, so to lock this money, move it to another vault.
        </p>
      } @else if (own().length > 0) {
        <p i18n>
          <app-amount [sats]="sats()" [network]="it.network" /> is at the funding address of {{ names() }}. It
          is locked once you share it out.
        </p>
      } @else {
        <p i18n>
          <app-amount [sats]="sats()" [network]="it.network" /> is at a ladder’s funding address. Recovery
          words do not hold a ladder’s dates: make it again with the same ones, or move the money.
        </p>
      }
      <div class="actions">
        @for (ladder of locking(); track ladder.id) {
          <a matButton="filled" [routerLink]="['/wallet/ladder', ladder.id, 'fill']">
            @if (own().length > 1) {
              <ng-container i18n>Share it out in {{ ladderName(ladder) }}</ng-container>
            } @else {
              <ng-container i18n>Share it out</ng-container>
            }
          </a>
        }
        @if (own().length === 0) {
          <a matButton="outlined" routerLink="/wallet/ladder" i18n>Make the ladder again</a>
        }
        <a
          matButton="outlined"
          routerLink="/wallet/redeem"
          [queryParams]="{ network: it.network, from: it.id }"
          i18n
        >
          Move it elsewhere
        </a>
      </div>
    </app-notice>
  `,
  styles: `
    .actions {
      margin-top: 0.5rem;
    }
  `,
})
export class WaitingMoney {
  readonly funding = input.required<VaultCard>();
  /** Those that it is not the funding address of are passed over. */
  readonly ladders = input.required<readonly LadderCard[]>();

  protected readonly ladderName = ladderName;
  protected readonly sats = computed(() => waitingSats(this.funding()));
  protected readonly own = computed(() =>
    this.ladders().filter(({ funding }) => funding?.id === this.funding().id),
  );
  protected readonly locking = computed(() =>
    this.own().filter(({ nextUnlock }) => nextUnlock !== undefined),
  );
  protected readonly hasEnded = computed(() => this.own().length > 0 && this.locking().length === 0);
  protected readonly names = computed(() =>
    this.own()
      .map((ladder) => `“${ladderName(ladder)}”`)
      .join(', '),
  );
}
