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
import type { NewVault, VaultView } from '../../api/messages/vaults';
import type { SimpleKind } from '../../common/kinds';
import { t } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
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
import { Page } from '../ui/page';
import { Steps } from '../ui/steps';

type Step = 'date' | 'confirm' | 'certificate' | 'deposit';

@Component({
  selector: 'app-create-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    ChainPicker,
    ErrorNotice,
    FormsModule,
    JobProgress,
    KeepThenDeposit,
    KindPicker,
    LockConfirmation,
    LockPicker,
    MatButton,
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
    { id: 'deposit', name: t`Deposit`, heading: t`Add money` },
  ];
  private readonly steps = computed(() =>
    this.allSteps.filter(({ id }) => id !== 'certificate' || !this.inWallet()),
  );
  protected readonly step = signal<Step>('date');
  protected readonly stepNames = computed(() => this.steps().map(({ name }) => name));
  protected readonly stepIndex = computed(() => this.steps().findIndex(({ id }) => id === this.step()));
  protected readonly network = linkedSignal<NetworkId>(() =>
    this.practice() ? 'practice' : this.usualNetwork,
  );
  protected readonly date = signal('');
  protected readonly kind = signal<SimpleKind>('classic');
  protected readonly picked = signal<PickedLock | undefined>(undefined);
  protected readonly creating = new Job<VaultView | undefined>();

  protected readonly heading = computed(() =>
    this.practice() && this.step() === 'date'
      ? t`Create a practice vault`
      : (this.allSteps.find(({ id }) => id === this.step())?.heading ?? ''),
  );

  protected review(): void {
    this.creating.reset();
    if (this.picked()) this.step.set('confirm');
  }

  protected async create(confirmed: NewVault): Promise<void> {
    const request = (this.request = { ...confirmed, kind: this.kind() });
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
