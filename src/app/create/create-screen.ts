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

const STEPS = ['Date', 'Confirm', 'Certificate', 'Deposit'] as const;
type Step = (typeof STEPS)[number];

const HEADINGS: Readonly<Record<Step, string>> = {
  Date: 'Create a vault',
  Confirm: 'Check the lock',
  Certificate: 'Keep the certificate',
  Deposit: 'Add money',
};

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
  protected readonly steps = computed(() =>
    STEPS.filter((step) => step !== 'Certificate' || !this.inWallet()),
  );
  protected readonly step = signal<Step>('Date');
  protected readonly network = linkedSignal<NetworkId>(() =>
    this.practice() ? 'practice' : this.usualNetwork,
  );
  protected readonly date = signal('');
  protected readonly kind = signal<SimpleKind>('classic');
  protected readonly picked = signal<PickedLock | undefined>(undefined);
  protected readonly creating = new Job<VaultView | undefined>();

  protected readonly heading = computed(() =>
    this.practice() && this.step() === 'Date' ? 'Create a practice vault' : HEADINGS[this.step()],
  );

  protected review(): void {
    this.creating.reset();
    if (this.picked()) this.step.set('Confirm');
  }

  protected async create(confirmed: NewVault): Promise<void> {
    const request = (this.request = { ...confirmed, kind: this.kind() });
    const wallet = this.inWallet() ? this.walletChoice() : undefined;
    const vault = await this.creating.run((task) =>
      wallet ? wallet.add(request, task) : this.host.call('vault.create', request, task),
    );
    if (vault) this.step.set('Certificate');
  }

  protected createStandAlone(): void {
    const [request, wallet] = [this.request, this.walletChoice()];
    if (request && wallet)
      void this.creating.run((task) => wallet.add({ ...request, standAlone: true }, task));
  }
}
