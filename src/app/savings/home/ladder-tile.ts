import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { mdiStairs } from '@mdi/js';
import type { LadderCard } from '../../../api/messages/savings';
import { countOf } from '../../../common/counts';
import { Amount } from '../../ui/amount';
import { Icon } from '../../ui/icon';
import { KnownAmount } from '../../ui/known-amount';
import { ladderName, nextUnlockOf } from '../ladder/ladder-words';

@Component({
  selector: 'app-ladder-tile',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Amount, Icon, KnownAmount, RouterLink],
  host: { class: 'card stack tight' },
  template: `
    @let it = ladder();
    <h3>
      <a [routerLink]="['/wallet/ladder', it.id]">{{ ladderName(it) }}</a>
    </h3>
    <p class="amount">
      <app-known-amount
        [sats]="it.confirmedSats"
        [network]="it.network"
        [isWhole]="it.uncheckedVaults === 0"
      />
    </p>
    @if (it.pendingSats) {
      <p class="small" i18n>+ <app-amount [sats]="it.pendingSats" [network]="it.network" /> pending</p>
    }
    <p class="state small">
      <app-icon [path]="icon" /><ng-container i18n
        >Ladder of {{ countOf(it.savedIds.length, 'vault') }}</ng-container
      >
    </p>
    <p class="muted small">{{ nextUnlockOf(it) }}</p>
    @if (it.readySats) {
      <p class="unlocked small" i18n>
        <app-amount [sats]="it.readySats" [network]="it.network" /> ready to redeem
      </p>
    }
  `,
  styleUrl: './tile.scss',
})
export class LadderTile {
  readonly ladder = input.required<LadderCard>();

  protected readonly icon = mdiStairs;
  protected readonly countOf = countOf;
  protected readonly ladderName = ladderName;
  protected readonly nextUnlockOf = nextUnlockOf;
}
