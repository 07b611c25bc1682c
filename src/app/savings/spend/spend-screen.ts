import { NgTemplateOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  linkedSignal,
  signal,
  untracked,
  viewChild,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { RouterLink } from '@angular/router';
import type { ParamsOf } from '../../../api/messages';
import type { RedemptionView } from '../../../api/messages/redeem';
import type { PayOutReview } from '../../../api/messages/swaps';
import { cancelled } from '../../../common/errors';
import { t } from '../../../common/locale';
import { isNetworkId } from '../../../common/networks';
import { PreparingStatus } from '../../redeem/preparing-status';
import { Tile, Tiles } from '../../ui/tiles';
import { problems } from '../problems';
import { HostClient } from '../../host/host-client';
import { Job } from '../../host/job';
import { SettingsStore } from '../../host/settings-store';
import { LockPicker, type PickedLock } from '../../locking/lock-picker';
import { FeePicker } from '../../redeem/fee-picker';
import { RedemptionSending } from '../../redeem/redemption-sending';
import { LightningFields } from '../../swaps/lightning-fields';
import { LightningReview } from '../../swaps/lightning-review';
import { AddressField } from '../../ui/address-field';
import { Amount } from '../../ui/amount';
import { LockTime } from '../../ui/lock-time';
import { Notice } from '../../ui/notice';
import { Page } from '../../ui/page';
import { DetailsFields } from '../details-fields';
import { WalletStore } from '../wallet-store';
import { isRedeemable, nameOf } from '../wording';
import { PartFields } from './part-fields';

/** Redeems one or several of the wallet's vaults: all of it, a part, or into a new lock. */
@Component({
  selector: 'app-spend-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    AddressField,
    Amount,
    DetailsFields,
    FeePicker,
    FormsModule,
    LightningFields,
    LightningReview,
    LockPicker,
    LockTime,
    MatButton,
    MatCheckbox,
    NgTemplateOutlet,
    Notice,
    Page,
    PartFields,
    PreparingStatus,
    RedemptionSending,
    RouterLink,
    Tile,
    Tiles,
  ],
  templateUrl: './spend-screen.html',
})
export class SpendScreen {
  readonly network = input<string>();
  /** The vault to start with. Without one, it is all that are ready. */
  readonly from = input<string>();
  readonly how = input<string>();

  private readonly host = inject(HostClient);
  private readonly wallet = inject(WalletStore);
  private readonly settings = inject(SettingsStore).current;
  private readonly feePicker = viewChild.required(FeePicker);
  private readonly lightningFields = viewChild.required(LightningFields);
  private readonly partFields = viewChild(PartFields);
  private readonly details = viewChild(DetailsFields);

  protected readonly sending = viewChild(RedemptionSending);
  protected readonly heading = computed(() => (this.preparing.value() ? t`Check before sending` : t`Redeem`));

  protected readonly ways = [
    { id: 'all', title: t`Send it all`, text: t`To one address` },
    { id: 'part', title: t`Send a part`, text: t`And choose where the rest goes` },
    { id: 'relock', title: t`Lock again`, text: t`Until a new date` },
  ] as const;
  protected readonly nameOf = nameOf;
  protected readonly chain = computed(() => {
    const network = this.network();
    return isNetworkId(network) ? network : this.settings().network;
  });
  protected readonly ready = computed(() =>
    this.wallet.vaults().filter((card) => card.network === this.chain() && isRedeemable(card)),
  );
  /** A vault that unlocks while the form is open is not added unasked. */
  protected readonly chosen = linkedSignal(() => {
    const from = this.from();
    if (from) return new Set([from]);
    // What waits at a ladder's funding address is meant to be locked.
    return new Set(untracked(this.ready).flatMap(({ id, isFunding }) => (isFunding ? [] : id)));
  });
  protected readonly way = linkedSignal(() => this.ways.find(({ id }) => id === this.how())?.id ?? 'all');
  protected readonly destination = signal('');

  protected readonly picked = signal<PickedLock | undefined>(undefined);
  protected readonly understood = signal(false);
  protected readonly preparing = new Job<RedemptionView | PayOutReview>();
  protected readonly paidVaults = computed(() => {
    const it = this.preparing.value();
    const paid = it ? ['swapId' in it ? it.refundTo : it.destination, it.rest?.address] : [];
    return this.wallet
      .vaults()
      .filter(({ network, address }) => network === this.chain() && paid.includes(address));
  });

  constructor() {
    // Lightning takes an exact amount, and never all.
    effect(() => {
      if (this.way() === 'all' && this.lightningFields().isShown()) this.way.set('part');
    });
  }

  protected choose(savedId: string, isChosen: boolean): void {
    this.preparing.reset();
    this.chosen.update(
      (ids) => new Set(isChosen ? [...ids, savedId] : [...ids].filter((id) => id !== savedId)),
    );
  }

  protected prepare({ allowHighFee } = { allowHighFee: false }): void {
    void this.preparing.run(async (task) => {
      const savedIds = this.ready()
        .map(({ id }) => id)
        .filter((id) => this.chosen().has(id));
      if (savedIds.length === 0) throw problems.noVault();
      const sort = await this.lightningFields().sort();
      if (sort === 'refused') throw cancelled();
      const fee = { feeRate: await this.feePicker().rate(), allowHighFee };
      if (sort === 'lightning') return this.lightningFields().prepare({ from: { savedIds }, ...fee }, task);
      const spending = { savedIds, ...fee };
      if (this.way() === 'relock')
        return this.host.call('savings.prepareRelock', { ...spending, into: this.newLock() }, task);
      const part = this.partFields()?.read();
      return this.host.call('savings.prepare', { ...spending, destination: this.destination(), part }, task);
    });
  }

  /** A date that is past or very far is refused: such a vault is made on the create screen, which asks twice. */
  private newLock(): ParamsOf<'savings.prepareRelock'>['into'] {
    const picked = this.picked();
    if (!picked) throw problems.noDate();
    if (!this.understood()) throw problems.lockNotAccepted();
    return { lock: picked.lock, ...this.details()?.read() };
  }
}
