import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { NewVault, VaultView } from '../../api/messages/vaults';
import type { Gift } from '../../common/gift';
import type { SimpleKind } from '../../common/kinds';
import { t } from '../../common/locale';
import { isBeyondDevices } from '../../common/wallet-policy';
import { DeviceHandover, type DeviceStage } from '../device/device-handover';
import { HeightOffer } from '../device/height-offer';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { SettingsStore } from '../host/settings-store';
import { ChainPicker } from '../locking/chain-picker';
import { KeepThenDeposit } from '../locking/keep-then-deposit';
import { LockConfirmation } from '../locking/lock-confirmation';
import { LockPicker, type PickedLock } from '../locking/lock-picker';
import { KindPicker } from '../plans/kind-picker';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { Steps } from '../ui/steps';
import { GiftCardForm } from './gift-card-form';
import { GiftKeyChoice, type KeyChoice } from './gift-key-choice';
import { GiftPreview } from './gift-preview';
import { RecipientCheck } from './recipient-check';

const STEPS = ['Card', 'Date', 'Key', 'Confirm', 'Print', 'Deposit'] as const;

type Step = (typeof STEPS)[number];

@Component({
  selector: 'app-gift-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    ChainPicker,
    DeviceHandover,
    ErrorNotice,
    GiftCardForm,
    GiftKeyChoice,
    GiftPreview,
    HeightOffer,
    JobProgress,
    KeepThenDeposit,
    KindPicker,
    LockConfirmation,
    LockPicker,
    MatButton,
    Notice,
    Page,
    RecipientCheck,
    RouterLink,
    Steps,
  ],
  templateUrl: './gift-screen.html',
  styles: `
    .editor {
      display: grid;
      align-items: start;
      gap: 1.25rem;
    }
    @media (width >= 56rem) {
      .editor {
        grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
      }
      aside {
        position: sticky;
        top: 4rem;
      }
    }
  `,
})
export class GiftScreen {
  private readonly host = inject(HostClient);
  private readonly words: Record<Step, { name: string; heading: string }> = {
    Card: { name: t`Card`, heading: t`Give a gift` },
    Date: { name: t`Date`, heading: t`When should the gift open?` },
    Key: { name: t`Key`, heading: t`Who holds the key?` },
    Confirm: { name: t`Confirm`, heading: t`Check the gift` },
    Print: { name: t`Print`, heading: t`Keep the certificate` },
    Deposit: { name: t`Deposit`, heading: t`Put the coins in` },
  };
  protected readonly steps = STEPS;
  protected readonly stepNames = STEPS.map((step) => this.words[step].name);
  protected readonly step = signal<Step>('Card');
  protected readonly heading = computed(() =>
    this.deviceStage() === 'device' ? t`Check the device` : this.words[this.step()].heading,
  );

  protected readonly network = signal(inject(SettingsStore).current().network);
  protected readonly date = signal('');
  protected readonly height = signal('');
  protected readonly byHeight = signal(false);
  protected readonly kind = signal<SimpleKind>('classic');
  protected readonly picked = signal<PickedLock | undefined>(undefined);
  /** Not in the template, where `?.` gives null, which the host refuses. */
  protected readonly locktime = computed(() => this.picked()?.locktime);
  protected readonly keyChoice = signal<KeyChoice>({});
  protected readonly creating = new Job<VaultView>();
  protected readonly deviceStage = signal<DeviceStage>('certificate');
  protected readonly isBeyondDevice = computed(
    () => this.keyChoice().deviceKey !== undefined && isBeyondDevices(this.locktime() ?? 0),
  );

  protected reach(stage: DeviceStage): void {
    this.deviceStage.set(stage);
    if (stage === 'deposit') this.step.set('Deposit');
  }

  protected useHeight(height: string): void {
    this.creating.reset();
    this.deviceStage.set('certificate');
    this.height.set(height);
    this.byHeight.set(true);
    this.step.set('Date');
  }

  protected chooseKey(choice: KeyChoice): void {
    this.keyChoice.set(choice);
    this.creating.reset();
    this.step.set('Confirm');
  }

  protected async create(lock: NewVault, gift: Gift): Promise<void> {
    const kind = this.keyChoice().deviceKey === undefined ? this.kind() : 'segwit';
    const request = { ...lock, kind, gift, ...this.keyChoice() };
    if (!(await this.creating.run((task) => this.host.call('gift.create', request, task)))) return;
    this.keyChoice.set({});
    this.step.set('Print');
  }
}
