import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  linkedSignal,
  output,
  signal,
  untracked,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import type { TrialView } from '../../api/messages/device';
import type { VaultView } from '../../api/messages/vaults';
import { formatSats } from '../../common/amounts';
import { isHeightLock } from '../../common/locks';
import { AirCode } from '../air/air-code';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import type { Received } from '../import/receiver';
import { PsbtBox } from '../psbt/psbt-box';
import { Address } from '../ui/address';
import { ErrorNotice } from '../ui/error-notice';
import { Notice } from '../ui/notice';
import { HeightOffer } from './height-offer';

/** One party's hardware wallet registers the policy, shows the address, and signs a trial. Its content goes beside Continue. */
@Component({
  selector: 'app-device-check',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [Address, AirCode, ErrorNotice, FormsModule, HeightOffer, MatButton, MatCheckbox, Notice, PsbtBox],
  host: { class: 'stack' },
  templateUrl: './device-check.html',
})
export class DeviceCheck {
  /** It must have a policy. */
  readonly vault = input.required<VaultView>();
  /** The party's place among the keys. */
  readonly position = input(0);
  /** The vault has just been made, and its deposit address waits for this check. */
  readonly isNew = input(true);
  /** The check has passed, or the user has accepted the risk of skipping it. */
  readonly done = output();
  /** The user gives this vault up, for one that is locked until this height. */
  readonly heightChosen = output<string>();

  private readonly host = inject(HostClient);
  private readonly party = computed(() => ({ vaultId: this.vault().vaultId, position: this.position() }));
  protected readonly inSats = formatSats;
  protected readonly trial = new Job<TrialView>();
  protected readonly checking = new Job<unknown>();
  protected readonly savingPolicy = new Job<{ readonly saved: boolean }>();
  protected readonly savingTrial = new Job<{ readonly saved: boolean }>();
  protected readonly showsPolicy = signal(false);
  protected readonly showsTrial = signal(false);
  protected readonly isCompared = linkedSignal({ source: this.party, computation: () => false });
  protected readonly takesRisk = linkedSignal({ source: this.party, computation: () => false });
  protected readonly isProven = computed(() => this.isCompared() && this.checking.value() !== undefined);
  protected readonly policyContent = computed(() => ({ text: this.vault().policy?.descriptor ?? '' }));

  /** The trial's lock time, if it is a date. */
  protected readonly date = computed(() => {
    const locktime = this.trial.value()?.locktime ?? 0;
    return isHeightLock(locktime) ? undefined : locktime;
  });

  constructor() {
    effect(() => {
      const party = this.party();
      untracked(() => {
        // One party's proof says nothing about the next.
        for (const job of [this.trial, this.checking, this.savingTrial]) job.reset();
        this.showsTrial.set(false);
        void this.trial.run((task) => this.host.call('device.trial', party, task));
      });
    });
  }

  protected savePolicy(): void {
    void this.savingPolicy.run(() => this.host.call('device.savePolicy', { vaultId: this.vault().vaultId }));
  }

  protected saveTrial(): void {
    void this.savingTrial.run(() => this.host.call('device.saveTrial', this.party()));
  }

  protected check(received: Received): void {
    this.checking.reset();
    void this.checking.run(async (task) =>
      this.host.call('device.checkTrial', { ...this.party(), reply: await received() }, task),
    );
  }
}
