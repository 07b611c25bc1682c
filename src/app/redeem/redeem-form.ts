import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  output,
  signal,
  untracked,
  viewChild,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { RouterLink } from '@angular/router';
import type { RedemptionView } from '../../api/messages/redeem';
import type { PayOutReview } from '../../api/messages/swaps';
import type { LockState, VaultView } from '../../api/messages/vaults';
import { SIMPLE_KINDS } from '../../common/kinds';
import { formatDuration } from '../../common/locks';
import { NETWORKS } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { isPlainLock } from '../plans/access';
import { PartFields } from '../savings/spend/part-fields';
import { LightningFields } from '../swaps/lightning-fields';
import { SwapList } from '../swaps/swap-list';
import { AddressField } from '../ui/address-field';
import { Notice } from '../ui/notice';
import { FeePicker } from './fee-picker';
import { PreparingStatus } from './preparing-status';

/** Asks where to and how fast, and has the host prepare that. Any edit drops a preparation that is under way. */
@Component({
  selector: 'app-redeem-form',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    AddressField,
    FeePicker,
    FormsModule,
    LightningFields,
    MatButton,
    MatCheckbox,
    Notice,
    PartFields,
    PreparingStatus,
    RouterLink,
    SwapList,
  ],
  templateUrl: './redeem-form.html',
})
export class RedeemForm {
  readonly vault = input.required<VaultView>();
  readonly prepared = output<RedemptionView | PayOutReview>();

  private readonly host = inject(HostClient);
  private readonly addressField = viewChild.required(AddressField);
  private readonly feePicker = viewChild.required(FeePicker);
  private readonly lightningFields = viewChild.required(LightningFields);
  private readonly partFields = viewChild(PartFields);
  protected readonly isPlainLock = isPlainLock;
  protected readonly networks = NETWORKS;
  protected readonly formatDuration = formatDuration;
  protected readonly destination = signal('');
  /** In any other kind, the rest could come back within another party's reach, or start a new wait. */
  protected readonly offersPart = computed(() => SIMPLE_KINDS.some((kind) => kind === this.vault().kind));
  protected readonly isPart = signal(false);
  protected readonly lock = new Job<LockState>();
  protected readonly preparing = new Job<RedemptionView | PayOutReview>();

  constructor() {
    effect(() => {
      const { vaultId } = this.vault();
      untracked(() => void this.lock.run((task) => this.host.call('vault.lockState', { vaultId }, task)));
    });
  }

  protected async makeUpDestination(): Promise<void> {
    this.addressField().fill((await this.host.call('practice.destination', {})).address);
  }

  protected async prepare({ allowHighFee } = { allowHighFee: false }): Promise<void> {
    this.preparing.reset();
    const destination = this.destination();
    const sort = await this.lightningFields().sort();
    if (sort === 'refused' || (sort === 'chain' && !(await this.addressField().check(destination)))) return;
    const redemption = await this.preparing.run(async (task) => {
      const feeRate = await this.feePicker().rate();
      const { vaultId } = this.vault();
      if (sort === 'lightning')
        return this.lightningFields().prepare({ from: { vaultId }, feeRate, allowHighFee }, task);
      const part = this.partFields()?.read();
      return this.host.call('redeem.prepare', { vaultId, destination, part, feeRate, allowHighFee }, task);
    });
    if (!redemption) return;
    this.lock.reset();
    this.prepared.emit(redemption);
  }
}
