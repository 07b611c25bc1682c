import { ChangeDetectionStrategy, Component, computed, input, output, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { mdiAlertOutline, mdiKeyOutline } from '@mdi/js';
import type { NewPlan, PlanForm } from '../../api/messages/plans';
import { KIND_LABELS } from '../../common/kinds';
import { t } from '../../common/locale';
import { NETWORKS } from '../../common/networks';
import { Icon } from '../ui/icon';
import { Notice } from '../ui/notice';
import type { ChosenTerms } from './plan-terms';
import { planWords } from './plan-words';
import { lanesOf, Timeline } from './timeline';

@Component({
  selector: 'app-plan-confirmation',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Icon, MatButton, MatCheckbox, Notice, Timeline],
  host: { class: 'stack' },
  templateUrl: './plan-confirmation.html',
})
export class PlanConfirmation {
  readonly draft = input.required<PlanForm>();
  readonly terms = input.required<ChosenTerms>();
  readonly busy = input(false);
  readonly confirmed = output<NewPlan>();
  readonly back = output();

  protected readonly icons = { mdiAlertOutline, mdiKeyOutline };
  protected readonly understood = signal(false);
  protected readonly meant = signal(false);
  protected readonly lanes = computed(() => lanesOf(this.terms().ways));
  protected readonly cautions = computed(() => planWords()[this.draft().plan.kind].cautions);
  protected readonly title = computed(
    () => t`${KIND_LABELS[this.draft().plan.kind]}, in ${NETWORKS[this.draft().network].label}`,
  );
  protected readonly makesKeys = computed(() => this.draft().keys.includes(null));
  protected readonly takesKeys = computed(() => this.draft().keys.some((key) => key !== null));
  protected readonly agreed = computed(
    () => this.understood() && (this.meant() || this.terms().concerns.length === 0),
  );

  protected confirm(): void {
    const codes = this.terms().concerns.map(({ code }) => code);
    this.confirmed.emit({
      ...this.draft(),
      allowPast: codes.includes('LOCK_IN_PAST'),
      allowDistant: codes.includes('LOCK_TOO_FAR'),
    });
  }
}
