import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { NewPlan, PlanForm, PlanView } from '../../api/messages/plans';
import { t } from '../../common/locale';
import { isNetworkId, NETWORKS } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { SettingsStore } from '../host/settings-store';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { Steps } from '../ui/steps';
import { PlanConfirmation } from './plan-confirmation';
import { devicePartiesOf, PlanHandover } from './plan-handover';
import { PlanKeys } from './plan-keys';
import { PlanTerms, type ChosenTerms } from './plan-terms';

const STEPS = ['Plan', 'Keys', 'Confirm', 'Paper', 'Deposit'] as const;

@Component({
  selector: 'app-plan-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    ErrorNotice,
    JobProgress,
    MatButton,
    Notice,
    Page,
    PlanConfirmation,
    PlanHandover,
    PlanKeys,
    PlanTerms,
    RouterLink,
    Steps,
  ],
  templateUrl: './plan-screen.html',
})
export class PlanScreen {
  /** From the query. */
  readonly network = input<string>();

  private readonly host = inject(HostClient);
  private readonly usualNetwork = inject(SettingsStore).current().network;
  private readonly headings = {
    Plan: t`Make a plan`,
    Keys: t`Who holds the keys?`,
    Confirm: t`Check the plan`,
  };
  protected readonly steps = STEPS;
  protected readonly stepNames = [t`Plan`, t`Keys`, t`Confirm`, t`Paper`, t`Deposit`];
  protected readonly step = signal<keyof typeof this.headings>('Plan');
  protected readonly terms = signal<ChosenTerms | undefined>(undefined);
  protected readonly draft = signal<PlanForm | undefined>(undefined);
  protected readonly creating = new Job<PlanView>();
  protected readonly position = signal(0);
  /** Set once a device has refused a date. Empty where no height can be estimated. */
  protected readonly offeredHeight = signal<string | undefined>(undefined);

  protected readonly networkId = computed(() => {
    const named = this.network();
    return isNetworkId(named) ? named : this.usualNetwork;
  });
  protected readonly isOffered = computed(() => NETWORKS[this.networkId()].chain === 'BTC');

  protected readonly place = computed((): { step: (typeof STEPS)[number]; heading: string } => {
    const plan = this.creating.value();
    if (!plan) return { step: this.step(), heading: this.headings[this.step()] };
    const { parties } = plan;
    const device = devicePartiesOf(plan)[this.position() - parties.length];
    if (device) return { step: 'Paper', heading: t`Check the device: ${device.name}` };
    const party = parties[this.position()];
    return party
      ? { step: 'Paper', heading: t`Certificate ${this.position() + 1} of ${parties.length}: ${party.name}` }
      : { step: 'Deposit', heading: t`Add money` };
  });

  protected startOver(height: string): void {
    this.creating.reset();
    this.terms.set(undefined);
    this.position.set(0);
    this.offeredHeight.set(height);
    this.step.set('Plan');
  }

  protected create(request: NewPlan): void {
    void this.creating.run((task) => this.host.call('plan.create', request, task));
  }
}
