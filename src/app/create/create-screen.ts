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
import { MatCheckbox } from '@angular/material/checkbox';
import { RouterLink } from '@angular/router';
import type { NewVault, VaultView } from '../../api/messages/vaults';
import type { SimpleKind } from '../../common/kinds';
import { t } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { isBeyondDevices } from '../../common/wallet-policy';
import { DeviceHandover } from '../device/device-handover';
import { DeviceKeyField } from '../device/device-key-field';
import { HeightOffer } from '../device/height-offer';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { SettingsStore } from '../host/settings-store';
import { ChainPicker } from '../locking/chain-picker';
import { KeepThenDeposit } from '../locking/keep-then-deposit';
import { LockConfirmation } from '../locking/lock-confirmation';
import { LockPicker, type PickedLock } from '../locking/lock-picker';
import { KindPicker } from '../plans/kind-picker';
import { WalletChoice } from '../savings/wallet-choice';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { Steps } from '../ui/steps';

type Step = 'date' | 'confirm' | 'certificate' | 'device' | 'deposit';

@Component({
  selector: 'app-create-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    ChainPicker,
    DeviceHandover,
    DeviceKeyField,
    ErrorNotice,
    FormsModule,
    HeightOffer,
    JobProgress,
    KeepThenDeposit,
    KindPicker,
    LockConfirmation,
    LockPicker,
    MatButton,
    MatCheckbox,
    Notice,
    Page,
    RouterLink,
    Steps,
    WalletChoice,
  ],
  templateUrl: './create-screen.html',
})
export class CreateScreen {
  readonly practice = input.required<boolean>();

  private readonly host = inject(HostClient);
  private readonly usualNetwork = inject(SettingsStore).current().network;
  private readonly walletChoice = viewChild(WalletChoice);
  private request?: NewVault;
  protected readonly inWallet = computed(() => this.walletChoice()?.isChosen() === true);
  private readonly allSteps: readonly { id: Step; name: string; heading: string }[] = [
    { id: 'date', name: t`Date`, heading: t`Create a vault` },
    { id: 'confirm', name: t`Confirm`, heading: t`Check the lock` },
    { id: 'certificate', name: t`Certificate`, heading: t`Keep the certificate` },
    { id: 'device', name: t`Device`, heading: t`Check the device` },
    { id: 'deposit', name: t`Deposit`, heading: t`Add money` },
  ];
  private readonly steps = computed(() =>
    this.allSteps.filter(({ id }) =>
      id === 'device' ? this.isOnDevice() : id !== 'certificate' || !this.inWallet(),
    ),
  );
  protected readonly step = signal<Step>('date');
  protected readonly stepNames = computed(() => this.steps().map(({ name }) => name));
  protected readonly stepIndex = computed(() => this.steps().findIndex(({ id }) => id === this.step()));
  protected readonly network = linkedSignal<NetworkId>(() =>
    this.practice() ? 'practice' : this.usualNetwork,
  );
  protected readonly date = signal('');
  protected readonly height = signal('');
  protected readonly byHeight = signal(false);
  protected readonly kind = signal<SimpleKind>('classic');
  protected readonly picked = signal<PickedLock | undefined>(undefined);
  protected readonly creating = new Job<VaultView | undefined>();

  protected readonly wantsDevice = signal(false);
  protected readonly deviceText = signal('');
  protected readonly deviceKey = signal<string | undefined>(undefined);
  protected readonly isRestart = signal(false);
  protected readonly isOnDevice = computed(
    () => this.wantsDevice() && NETWORKS[this.network()].chain === 'BTC',
  );
  protected readonly dateBeyondDevice = computed(() => {
    const locktime = this.picked()?.locktime ?? 0;
    return this.isOnDevice() && isBeyondDevices(locktime) ? locktime : undefined;
  });
  protected readonly deviceStage = computed(() => {
    const step = this.step();
    return step === 'device' || step === 'deposit' ? step : 'certificate';
  });
  protected readonly isReady = computed(
    () => !!this.picked() && (!this.isOnDevice() || (!!this.deviceKey() && !this.dateBeyondDevice())),
  );

  protected readonly heading = computed(() =>
    this.practice() && this.step() === 'date'
      ? t`Create a practice vault`
      : (this.allSteps.find(({ id }) => id === this.step())?.heading ?? ''),
  );

  protected review(): void {
    this.creating.reset();
    if (this.isReady()) this.step.set('confirm');
  }

  /** Also after a vault was made, which its device then refused. */
  protected useHeight(height: string): void {
    this.creating.reset();
    this.height.set(height);
    this.byHeight.set(true);
    this.isRestart.set(true);
    this.step.set('date');
  }

  protected async create(confirmed: NewVault): Promise<void> {
    const key = this.isOnDevice() ? { deviceKey: this.deviceKey() ?? '' } : { kind: this.kind() };
    const request = (this.request = { ...confirmed, ...key });
    const wallet = this.inWallet() ? this.walletChoice() : undefined;
    const vault = await this.creating.run((task) =>
      wallet ? wallet.add(request, task) : this.host.call('vault.create', request, task),
    );
    if (vault) this.step.set('certificate');
  }

  protected createStandAlone(): void {
    const [request, wallet] = [this.request, this.walletChoice()];
    if (request && wallet)
      void this.creating.run((task) => wallet.add({ ...request, standAlone: true }, task));
  }
}
