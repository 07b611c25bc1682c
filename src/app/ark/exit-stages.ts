import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { describeProgress, EXIT_STAGES, type ExitProgress } from '../../common/exits';
import { t } from '../../common/locale';
import { Steps } from '../ui/steps';

/** How far an exit has come, with each of its transactions for whoever wants to look them up. */
@Component({
  selector: 'app-exit-stages',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Steps],
  template: `
    <app-steps [names]="stages" [current]="current()" />
    <p role="status" data-testid="exit-progress">{{ sentence() }}</p>
    <details>
      <summary i18n>Its transactions</summary>
      <ol class="stack tight">
        @for (step of progress().steps; track step.txid) {
          <li>
            {{ kinds[step.kind] }}: {{ states[step.state] }}
            <p class="mono muted" translate="no">{{ step.txid }}</p>
          </li>
        }
      </ol>
    </details>
  `,
  styles: `
    .mono {
      font-size: 0.8125rem;
      overflow-wrap: anywhere;
    }
  `,
})
export class ExitStages {
  readonly progress = input.required<ExitProgress>();

  protected readonly current = computed(() => EXIT_STAGES.indexOf(this.progress().stage));
  protected readonly sentence = computed(() => describeProgress(this.progress()));
  protected readonly stages = [t`Unroll`, t`Wait`, t`Sweep`, t`Done`];
  protected readonly kinds = { funding: t`Money for the fees`, level: t`Level`, sweep: t`Sweep` };
  protected readonly states = {
    queued: t`waits for an earlier step`,
    delayed: t`waits for the exit delay`,
    ready: t`ready to send`,
    sent: t`sent, not confirmed yet`,
    confirmed: t`confirmed`,
  };
}
