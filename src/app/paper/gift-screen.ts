import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  signal,
  untracked,
  viewChild,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { NewVault, VaultView } from '../../api/messages/vaults';
import type { SimpleKind } from '../../common/kinds';
import { t } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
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
import { GiftListed } from './gift-listed';
import { GiftPreview } from './gift-preview';
import { GiftRows, type DatedGift } from './gift-rows';
import { RecipientCheck } from './recipient-check';
import { SeveralConfirmation } from './several-confirmation';
import { SeveralHandover } from './several-handover';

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
    GiftListed,
    GiftPreview,
    GiftRows,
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
    SeveralConfirmation,
    SeveralHandover,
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
  private readonly headingsOfSeveral: Partial<Record<Step, string>> = {
    Date: t`When should the gifts open?`,
    Key: t`Who holds the keys?`,
    Confirm: t`Check the gifts`,
    Print: t`Keep the certificates`,
  };
  protected readonly heading = computed(() => {
    if (this.deviceStage() === 'device') return t`Check the device`;
    return (this.isSeveral() && this.headingsOfSeveral[this.step()]) || this.words[this.step()].heading;
  });

  protected readonly network = signal(inject(SettingsStore).current().network);
  protected readonly date = signal('');
  protected readonly height = signal('');
  protected readonly byHeight = signal(false);
  protected readonly kind = signal<SimpleKind>('classic');
  protected readonly picked = signal<PickedLock | undefined>(undefined);

  private readonly card = viewChild(GiftCardForm);
  private readonly gifts = computed(() => this.card()?.gifts() ?? []);
  protected readonly isSeveral = computed(() => (this.creating.value() ?? this.gifts()).length > 1);
  /** Birthdays give each gift a day of its own. Other gifts share the one that is picked. */
  protected readonly ownDays = computed(
    () => (this.gifts().length > 1 ? this.gifts().flatMap(({ day }) => day ?? []) : []),
    {
      equal: (a, b) => a.join() === b.join(),
    },
  );
  protected readonly ownLocks = new Job<readonly PickedLock[]>();
  /** Empty until every gift has its lock. */
  protected readonly dated = computed(() =>
    this.gifts().flatMap((gift, index): DatedGift[] => {
      const picked = this.ownDays().length > 0 ? this.ownLocks.value()?.[index] : this.picked();
      return picked ? [{ gift: { ...gift, day: picked.day }, picked }] : [];
    }),
  );
  /** A kind that can hold the last lock can hold them all. */
  protected readonly lastLock = computed(
    () =>
      this.dated()
        .map(({ picked }) => picked)
        .sort((a, b) => b.locktime - a.locktime)[0],
  );
  private readonly firstLock = computed(() =>
    this.ownDays().length > 0 ? this.dated()[0]?.picked : this.picked(),
  );
  /** Not in the template, where `?.` gives null, which the host refuses. */
  protected readonly locktime = computed(() => this.firstLock()?.locktime);
  protected readonly previewed = computed(() => {
    const gift = this.gifts()[0] ?? this.card()?.draft();
    return gift && { ...gift, day: this.firstLock()?.day };
  });

  protected readonly keyChoice = signal<KeyChoice>({});
  protected readonly creating = new Job<readonly VaultView[]>();
  protected readonly deviceStage = signal<DeviceStage>('certificate');
  protected readonly isBeyondDevice = computed(
    () => this.keyChoice().deviceKey !== undefined && isBeyondDevices(this.locktime() ?? 0),
  );

  constructor() {
    effect(() => {
      const [network, days] = [this.network(), this.ownDays()];
      untracked(() => {
        if (days.length > 0 && this.kind() === 'bip46') this.kind.set('classic');
        void this.readDays(network, days);
      });
    });
  }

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

  protected async create(consent: Omit<NewVault, 'lock'>): Promise<void> {
    const gifts = this.dated().map(({ gift, picked }) => ({
      gift,
      // The very time that was reviewed: a date alone would be read as 00:00 UTC.
      lock: picked.day ? { until: String(picked.locktime) } : picked.lock,
    }));
    const [first] = gifts;
    const { network, allowPast, allowDistant } = consent;
    const choice = this.keyChoice();
    const kind = choice.deviceKey === undefined ? this.kind() : 'segwit';
    const shared = { network, allowPast, allowDistant, kind };
    const made = await this.creating.run(async (task) =>
      first && gifts.length === 1
        ? [await this.host.call('gift.create', { ...shared, ...first, ...choice }, task)]
        : this.host.call('gifts.create', { ...shared, gifts, ...choice }, task),
    );
    if (!made) return;
    this.keyChoice.set({});
    this.step.set('Print');
  }

  private async readDays(network: NetworkId, days: readonly string[]): Promise<void> {
    this.ownLocks.reset();
    await this.ownLocks.run((task) =>
      Promise.all(
        days.map(async (until) => {
          const request = { network, lock: { until } };
          const preview = await this.host.call('gift.previewLock', { ...request, kind: 'classic' }, task);
          return { ...preview, ...request };
        }),
      ),
    );
  }
}
