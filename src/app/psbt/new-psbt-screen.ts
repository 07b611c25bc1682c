import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  signal,
  viewChild,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { ResultOf } from '../../api/messages';
import type { GivenDeposits } from '../../api/messages/offline';
import type { PsbtView } from '../../api/messages/psbt';
import type { VaultView } from '../../api/messages/vaults';
import { countOf } from '../../common/counts';
import { describeWay } from '../../common/kinds';
import { t } from '../../common/locale';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { DepositBox } from '../offline/deposit-box';
import { isOursAlone, isOursWithOthers } from '../plans/access';
import { FeePicker } from '../redeem/fee-picker';
import { PreparingStatus } from '../redeem/preparing-status';
import { AddressField } from '../ui/address-field';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { Tile, Tiles } from '../ui/tiles';
import { Warnings } from '../ui/warnings';
import { headingFor, PsbtReview } from './psbt-review';

@Component({
  selector: 'app-new-psbt-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    AddressField,
    DepositBox,
    FeePicker,
    FormsModule,
    MatButton,
    Notice,
    Page,
    PreparingStatus,
    PsbtReview,
    RouterLink,
    Tile,
    Tiles,
    Warnings,
  ],
  templateUrl: './new-psbt-screen.html',
  styles: `
    .ways {
      --tile-width: 100%;
    }
  `,
})
export class NewPsbtScreen {
  readonly opened = input.required<VaultView>();
  /** From the link: the user gives the deposits, and no source is asked for them. */
  readonly offline = input<string>();

  private readonly host = inject(HostClient);
  private readonly addressField = viewChild.required(AddressField);
  private readonly feePicker = viewChild.required(FeePicker);
  private readonly depositBox = viewChild(DepositBox);
  private readonly review = viewChild(PsbtReview);
  protected readonly deposits = signal<GivenDeposits['deposits']>([]);
  protected readonly describeWay = describeWay;
  protected readonly countOf = countOf;
  protected readonly destination = signal('');
  protected readonly building = new Job<ResultOf<'psbt.build'>>();
  protected readonly shown = signal(0);

  protected readonly ways = computed(() => this.opened().ways.filter(({ isBuildable }) => isBuildable));

  /** Whoever comes here with a key most likely wants the way that takes others too. */
  protected readonly way = linkedSignal(() => {
    const ways = this.ways();
    return [ways.findIndex(isOursWithOthers), ways.findIndex(isOursAlone)].find((at) => at >= 0) ?? 0;
  });

  protected readonly heading = computed(() => {
    const psbts = this.building.value()?.psbts ?? [];
    const psbt = psbts[this.shown()];
    if (!psbt) return t`Make a PSBT`;
    const heading = headingFor(psbt, this.review());
    return psbts.length > 1 ? t`${heading} (${this.shown() + 1} of ${psbts.length})` : heading;
  });

  protected async makeUpDestination(): Promise<void> {
    this.addressField().fill((await this.host.call('practice.destination', {})).address);
  }

  protected async build({ allowHighFee } = { allowHighFee: false }): Promise<void> {
    this.building.reset();
    this.shown.set(0);
    const destination = this.destination();
    if ((await this.depositBox()?.settle()) === false) return;
    if (!(await this.addressField().check(destination))) return;
    await this.building.run(async (task) => {
      const request = { destination, way: this.way(), feeRate: await this.feePicker().rate(), allowHighFee };
      const deposits = this.offline() ? this.deposits() : undefined;
      return this.host.call('psbt.build', { vaultId: this.opened().vaultId, ...request, deposits }, task);
    });
  }

  protected replace(changed: PsbtView): void {
    this.building.value.update(
      (built) =>
        built && {
          ...built,
          psbts: built.psbts.map((old) => (old.psbtId === changed.psbtId ? changed : old)),
        },
    );
  }
}
