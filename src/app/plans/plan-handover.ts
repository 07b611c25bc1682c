import {
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  linkedSignal,
  model,
  signal,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MatInputModule } from '@angular/material/input';
import { RouterLink } from '@angular/router';
import type { PlanView } from '../../api/messages/plans';
import { t } from '../../common/locale';
import { DepositPanel } from '../locking/deposit-panel';
import { CertificateActions } from '../paper/certificate-actions';
import { warnBeforeLeaving } from '../ui/leaving';
import { Notice } from '../ui/notice';
import { DescriptorExport } from './descriptor-export';

/** One party's certificate after another. The address stays hidden until every one is saved or printed. */
@Component({
  selector: 'app-plan-handover',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    CertificateActions,
    DepositPanel,
    DescriptorExport,
    FormsModule,
    MatButton,
    MatCheckbox,
    MatInputModule,
    Notice,
    RouterLink,
  ],
  host: { class: 'stack' },
  templateUrl: './plan-handover.html',
})
export class PlanHandover {
  readonly plan = input.required<PlanView>();
  /** The party whose certificate is on screen. One past the last stands for the deposit. */
  readonly position = model.required<number>();

  protected readonly keptCount = signal(0);
  protected readonly isConfirmed = signal(false);
  protected readonly isPractice = computed(() => this.plan().parties[0]?.vault.network === 'practice');
  protected readonly isLast = computed(() => this.position() === this.plan().parties.length - 1);
  protected readonly isKept = computed(() => this.keptCount() > this.position());
  protected readonly needsConfirming = computed(() => this.isLast() && this.plan().warnings.length > 0);
  protected readonly mayGoOn = computed(
    () => this.isPractice() || (this.isKept() && (this.isConfirmed() || !this.needsConfirming())),
  );
  protected readonly mine = linkedSignal(() => {
    const { parties } = this.plan();
    // A gift is made by its giver, who is the second party.
    return parties[parties[0]?.vault.kind === 'take-back' ? 1 : 0];
  });

  constructor() {
    warnBeforeLeaving(() =>
      this.isPractice() || this.keptCount() === this.plan().parties.length
        ? undefined
        : t`Not every certificate has been saved or printed. If you leave, never pay into this plan.`,
    );
  }

  protected markKept(position: number): void {
    this.keptCount.update((count) => Math.max(count, position + 1));
  }
}
