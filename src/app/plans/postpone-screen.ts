import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  signal,
  viewChild,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { RouterLink } from '@angular/router';
import type { PlanView } from '../../api/messages/plans';
import type { RedemptionView } from '../../api/messages/redeem';
import type { VaultView } from '../../api/messages/vaults';
import { t } from '../../common/locale';
import { DeviceCheck } from '../device/device-check';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { DepositPanel } from '../locking/deposit-panel';
import { LockPicker, type PickedLock } from '../locking/lock-picker';
import { CertificateActions } from '../paper/certificate-actions';
import { FeePicker } from '../redeem/fee-picker';
import { PreparingStatus } from '../redeem/preparing-status';
import { RedemptionSending } from '../redeem/redemption-sending';
import { KeepInWallet } from '../savings/keep-in-wallet';
import { ErrorNotice } from '../ui/error-notice';
import { warnBeforeLeaving } from '../ui/leaving';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { Warnings } from '../ui/warnings';
import { devicePartiesOf } from './plan-handover';

type Step = 'date' | 'papers' | 'device' | 'move';

/** Renews an inheritance by date. No coin can move until each new certificate is saved or printed. */
@Component({
  selector: 'app-postpone-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    CertificateActions,
    DepositPanel,
    DeviceCheck,
    ErrorNotice,
    FeePicker,
    FormsModule,
    KeepInWallet,
    LockPicker,
    MatButton,
    MatCheckbox,
    Notice,
    Page,
    PreparingStatus,
    RedemptionSending,
    RouterLink,
    Warnings,
  ],
  templateUrl: './postpone-screen.html',
})
export class PostponeScreen {
  readonly opened = input.required<VaultView>();

  private readonly host = inject(HostClient);
  private readonly feePicker = viewChild.required(FeePicker);
  private readonly sending = viewChild(RedemptionSending);
  protected readonly step = signal<Step>('date');
  protected readonly lock = signal<PickedLock | undefined>(undefined);
  protected readonly height = signal('');
  protected readonly byHeight = signal(false);
  protected readonly isMeant = signal(false);
  protected readonly newHeirKey = signal(false);
  protected readonly creating = new Job<PlanView>();
  protected readonly preparing = new Job<RedemptionView>();
  /** The party whose certificate is on screen. */
  protected readonly position = signal(0);
  protected readonly keptCount = signal(0);
  protected readonly devicesLeft = signal<ReturnType<typeof devicePartiesOf>>([]);

  protected readonly owner = computed(() => this.creating.value()?.parties[0]?.vault);
  protected readonly mayGoOn = computed(
    () => this.opened().network === 'practice' || this.keptCount() > this.position(),
  );
  protected readonly heading = computed(() => {
    const headings = {
      date: t`Renew to a later date`,
      papers: t`New certificate: ${this.creating.value()?.parties[this.position()]?.name ?? ''}`,
      device: t`Check the device: ${this.devicesLeft()[0]?.name ?? ''}`,
      move: t`Move the coins`,
    };
    return this.sending()?.heading() ?? headings[this.step()];
  });

  constructor() {
    // New papers in hand make it look as if the renewal were done.
    warnBeforeLeaving(() =>
      this.keptCount() > 0 && ['papers', 'device'].includes(this.step())
        ? t`The coins have not moved. If you leave, the present plan and its date stand, and only the old certificates count.`
        : undefined,
    );
  }

  protected pick(lock: PickedLock | undefined): void {
    this.lock.set(lock);
    this.isMeant.set(false);
    this.creating.reset();
  }

  protected async create(): Promise<void> {
    const picked = this.lock();
    if (!picked || (picked.concern && !this.isMeant())) return;
    const request = {
      vaultId: this.opened().vaultId,
      heirLock: picked.lock,
      newHeirKey: this.newHeirKey(),
      allowPast: picked.concern?.code === 'LOCK_IN_PAST',
      allowDistant: picked.concern?.code === 'LOCK_TOO_FAR',
    };
    if (!(await this.creating.run((task) => this.host.call('plan.postpone', request, task)))) return;
    this.position.set(0);
    this.keptCount.set(0);
    this.step.set('papers');
  }

  protected goOn(plan: PlanView): void {
    if (this.position() + 1 < plan.parties.length) this.position.update((at) => at + 1);
    else this.checkDevices(devicePartiesOf(plan));
  }

  /** The new date makes a new policy, which every party's device must prove again. */
  protected checkDevices(left: ReturnType<typeof devicePartiesOf>): void {
    this.devicesLeft.set(left);
    this.step.set(left.length > 0 ? 'device' : 'move');
  }

  protected useHeight(height: string): void {
    this.height.set(height);
    this.byHeight.set(true);
    this.step.set('date');
  }

  protected prepare({ vaultId: intoVaultId }: VaultView, allowHighFee = false): void {
    void this.preparing.run(async (task) => {
      const request = { vaultId: this.opened().vaultId, intoVaultId, allowHighFee };
      return this.host.call(
        'plan.prepareRenewal',
        { ...request, feeRate: await this.feePicker().rate() },
        task,
      );
    });
  }
}
