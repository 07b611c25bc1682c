import {
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  linkedSignal,
  model,
  output,
  signal,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MatInputModule } from '@angular/material/input';
import { RouterLink } from '@angular/router';
import type { PlanView } from '../../api/messages/plans';
import { t } from '../../common/locale';
import { DeviceCheck } from '../device/device-check';
import { DepositPanel } from '../locking/deposit-panel';
import { CertificateActions } from '../paper/certificate-actions';
import { warnBeforeLeaving } from '../ui/leaving';
import { Notice } from '../ui/notice';
import { DescriptorExport } from './descriptor-export';

/** The parties who brought their own xpub, in a plan that devices can sign. */
export function devicePartiesOf({
  parties,
}: PlanView): (PlanView['parties'][number] & { position: number })[] {
  return parties.flatMap((party, position) =>
    party.vault.policy && party.vault.key === 'absent' ? { ...party, position } : [],
  );
}

/** One party's certificate after another, then each device's check. The address stays hidden until all are done. */
@Component({
  selector: 'app-plan-handover',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    CertificateActions,
    DepositPanel,
    DescriptorExport,
    DeviceCheck,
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
  /** What is on screen: it counts through the certificates, then the devices, and ends at the deposit. */
  readonly position = model.required<number>();
  /** A device refused the date, and the user would make the plan again with this height. */
  readonly heightChosen = output<string>();

  protected readonly devices = computed(() => devicePartiesOf(this.plan()));
  protected readonly keptCount = signal(0);
  protected readonly isConfirmed = signal(false);
  protected readonly isPractice = computed(() => this.plan().parties[0]?.vault.network === 'practice');
  protected readonly isLast = computed(() => this.position() === this.plan().parties.length - 1);
  protected readonly isKept = computed(() => this.keptCount() > this.position());
  protected readonly needsConfirming = computed(
    () =>
      this.isLast() &&
      this.devices().length === 0 &&
      this.plan().warnings.some(({ code }) => code === 'NO_TRIAL_SPEND'),
  );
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
