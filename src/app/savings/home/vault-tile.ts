import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { mdiLockOpenVariantOutline, mdiLockOutline } from '@mdi/js';
import type { VaultCard } from '../../../api/messages/savings';
import { Amount } from '../../ui/amount';
import { Icon } from '../../ui/icon';
import { countdownOf, nameOf, NOW } from '../wording';
import { GoalBar } from './goal-bar';

@Component({
  selector: 'app-vault-tile',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Amount, GoalBar, Icon, RouterLink],
  host: { class: 'card stack tight' },
  template: `
    @let it = card();
    <h3>
      <a [routerLink]="['/wallet/vault', it.id]">{{ nameOf(it) }}</a>
    </h3>
    <p class="amount">
      @if (it.checkedAt === undefined) {
        <span class="muted" i18n>Not checked yet</span>
      } @else {
        <app-amount [sats]="it.confirmedSats" [network]="it.network" />
      }
    </p>
    @if (it.pendingSats) {
      <p class="small" i18n>+ <app-amount [sats]="it.pendingSats" [network]="it.network" /> pending</p>
    }
    <p class="state small" [class.unlocked]="it.unlocked">
      <app-icon [path]="it.unlocked ? icons.mdiLockOpenVariantOutline : icons.mdiLockOutline" />{{
        countdownOf(it, now())
      }}
    </p>
    @if (it.renewalDue) {
      <p class="field-error" i18n>Needs renewing soon</p>
    }
    @if (it.goalSats) {
      <app-goal-bar [card]="it" />
    }
    @if (it.key === 'none') {
      <p class="muted small" i18n>Watched only, and not in the totals</p>
    } @else if (!it.coveredByWords) {
      <p class="muted small" i18n>Not covered by the words</p>
    }
  `,
  styleUrl: './tile.scss',
})
export class VaultTile {
  readonly card = input.required<VaultCard>();

  protected readonly icons = { mdiLockOpenVariantOutline, mdiLockOutline };
  protected readonly now = inject(NOW);
  protected readonly nameOf = nameOf;
  protected readonly countdownOf = countdownOf;
}
