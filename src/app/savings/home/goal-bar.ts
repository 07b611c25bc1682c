import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { MatProgressBar } from '@angular/material/progress-bar';
import type { VaultCard } from '../../../api/messages/savings';
import { formatAmount } from '../../../common/amounts';

@Component({
  selector: 'app-goal-bar',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatProgressBar],
  host: { class: 'stack tight' },
  template: `
    @if (card().checked) {
      <mat-progress-bar aria-label="Progress toward the goal" i18n-aria-label [value]="percent()" />
      <p class="muted small" i18n>{{ percent() }}% of {{ goal() }}</p>
    } @else {
      <p class="muted small" i18n>Goal: {{ goal() }}</p>
    }
  `,
})
export class GoalBar {
  readonly card = input.required<VaultCard>();

  protected readonly goal = computed(() => formatAmount(this.card().goalSats ?? 0n, this.card().network));
  protected readonly percent = computed(() => {
    const { confirmedSats, goalSats } = this.card();
    return goalSats ? Number((100n * confirmedSats) / goalSats) : 0;
  });
}
