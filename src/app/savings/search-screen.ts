import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  signal,
  untracked,
} from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MatInputModule } from '@angular/material/input';
import { RouterLink } from '@angular/router';
import type { ResultOf } from '../../api/messages';
import type { RestoreProgress } from '../../api/messages/restore';
import type { VaultCard } from '../../api/messages/savings';
import { countOf } from '../../common/counts';
import { formatNumber, formatList } from '../../common/locale';
import { NETWORKS, type NetworkId } from '../../common/networks';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { SettingsStore } from '../host/settings-store';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { NetworkSelect } from '../ui/network-select';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { Warnings } from '../ui/warnings';
import { VaultGrid } from './home/vault-grid';
import { WalletStore } from './wallet-store';

interface Place {
  readonly network: NetworkId;
  readonly otherChain: boolean;
}

/** Each chain's own vaults, and then coins that were sent to the other chain's by mistake. */
const PLACES: readonly Place[] = [false, true].flatMap((otherChain) =>
  (['bch', 'btc'] as const).map((network) => ({ network, otherChain })),
);

const yearOf = (text: string): number | undefined => (text.trim() ? Number(text) || 0 : undefined);

/** Finds the vaults of the recovery words on the blockchain. */
@Component({
  selector: 'app-search-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    ErrorNotice,
    FormsModule,
    JobProgress,
    MatButton,
    MatCheckbox,
    MatInputModule,
    NetworkSelect,
    Notice,
    Page,
    RouterLink,
    VaultGrid,
    Warnings,
  ],
  templateUrl: './search-screen.html',
})
export class SearchScreen {
  private readonly host = inject(HostClient);
  private readonly wallet = inject(WalletStore);
  private readonly restores = computed(() => this.wallet.overview()?.unfinishedRestores ?? []);

  protected readonly settings = inject(SettingsStore).current;
  protected readonly networks = NETWORKS;
  protected readonly countOf = countOf;
  protected readonly formatList = formatList;
  protected readonly formatNumber = formatNumber;
  protected readonly network = signal(this.restores()[0]?.network ?? this.settings().network);
  protected readonly otherChain = signal(this.restores()[0]?.otherChain ?? false);
  protected readonly dates = signal('');
  protected readonly hasDates = computed(() => this.dates().trim() !== '');
  protected readonly fromYear = signal('');
  protected readonly toYear = signal('');
  protected readonly found = signal<readonly VaultCard[]>([]);
  protected readonly limits = new Job<ResultOf<'savings.searchPlan'>>();
  protected readonly searching = new Job<ResultOf<'savings.search'>>();
  protected readonly progress = computed(() => this.searching.progress() as RestoreProgress | undefined);
  protected readonly wasCutShort = computed(() =>
    this.searching.value()?.warnings.some(({ code }) => code === 'SECOND_ROUND_UNFINISHED'),
  );
  protected readonly isTest = computed(() => NETWORKS[this.network()].isTest);

  private readonly place = computed(() => ({
    network: this.network(),
    otherChain: this.otherChain() && !this.isTest(),
  }));
  /** A search of known dates stands apart from an unfinished one, and leaves it as it is. */
  protected readonly unfinished = computed(() =>
    this.hasDates()
      ? undefined
      : this.restores().find(
          ({ network, otherChain }) =>
            network === this.place().network && otherChain === this.place().otherChain,
        ),
  );

  private readonly searched = signal<readonly Place[]>([]);
  protected readonly nextPlace = computed(() =>
    PLACES.find(
      (place) =>
        !this.searched().some(
          (done) => done.network === place.network && done.otherChain === place.otherChain,
        ),
    ),
  );

  constructor() {
    effect(() => {
      const { network } = this.place();
      untracked(() => {
        this.searching.reset();
        this.limits.reset();
        void this.limits.run((task) => this.host.call('savings.searchPlan', { network }, task));
      });
    });
  }

  /** It only fills the form in: other servers will see the addresses, and the user must learn which. */
  protected turnTo({ network, otherChain }: Place): void {
    this.network.set(network);
    this.otherChain.set(otherChain);
  }

  protected async search(afresh = false): Promise<void> {
    const when = this.hasDates()
      ? { dates: [this.dates()] }
      : { fromYear: yearOf(this.fromYear()), toYear: yearOf(this.toYear()) };
    const request = { ...this.place(), ...when, afresh };
    const onUpdate = (card: VaultCard): void => this.found.update((cards) => [...cards, card]);
    this.found.set([]);
    this.searching.reset();
    const result = await this.searching.run((task) =>
      this.host.call('savings.search', request, { ...task, onUpdate }),
    );
    if (result) this.searched.update((places) => [...places, request]);
  }
}
