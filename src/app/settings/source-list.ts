import {
  afterNextRender,
  Injector,
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  signal,
  untracked,
} from '@angular/core';
import { MatButton, MatIconButton } from '@angular/material/button';
import { mdiPlus, mdiPulse, mdiTrashCanOutline } from '@mdi/js';
import { t } from '../../common/locale';
import { NETWORKS } from '../../common/networks';
import type { SourceHealth } from '../../common/sources';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { SettingsStore } from '../host/settings-store';
import { ErrorNotice } from '../ui/error-notice';
import { Icon } from '../ui/icon';
import { JobProgress } from '../ui/job-progress';
import { SettingsChange } from './settings-change';
import { SourceForm } from './source-form';

type Row = Omit<SourceHealth, 'state'> & { readonly state: SourceHealth['state'] | 'unused' };

@Component({
  selector: 'app-source-list',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [ErrorNotice, Icon, JobProgress, MatButton, MatIconButton, SourceForm],
  host: { class: 'card stack' },
  templateUrl: './source-list.html',
  styleUrl: './source-list.scss',
})
export class SourceList {
  private readonly host = inject(HostClient);
  private readonly injector = inject(Injector);
  protected readonly settings = inject(SettingsStore).current;
  protected readonly icons = { mdiPlus, mdiPulse, mdiTrashCanOutline };
  protected readonly states: Readonly<Record<Row['state'], string>> = {
    unused: t`Not in use`,
    untried: t`Not asked yet`,
    healthy: t`Working`,
    failing: t`Failing`,
    throttled: t`Asked for a pause`,
    'wrong-chain': t`Wrong network`,
    distrusted: t`Gave a false answer`,
  };
  protected readonly isAdding = signal(false);
  protected readonly removing = new SettingsChange();
  protected readonly listing = new Job<readonly SourceHealth[]>();
  protected readonly testing = new Job<readonly SourceHealth[]>();

  protected readonly networkName = computed(() => NETWORKS[this.settings().network].label);
  protected readonly inUse = computed(() => this.testing.value() ?? this.listing.value() ?? []);

  /** The user's own come first, and show even while they are not in use, so that they can be removed. */
  protected readonly rows = computed((): Row[] => {
    const { sources, network } = this.settings();
    const own = sources
      .filter((source) => source.network === network)
      .map(({ url }): Row => ({ url, operator: '', state: 'unused', ...this.healthOf(url), builtIn: false }));
    return [...own, ...this.inUse().filter(({ url }) => !own.some((row) => row.url === url))];
  });

  constructor() {
    effect(() => {
      const { network } = this.settings();
      untracked(() => {
        this.testing.reset();
        void this.listing.run((task) => this.host.call('sources.health', { network, probe: false }, task));
      });
    });
  }

  protected test(): void {
    const { network } = this.settings();
    void this.testing.run((task) => this.host.call('sources.health', { network, probe: true }, task));
  }

  protected added(): void {
    this.isAdding.set(false);
    // Only after the list has been read again for the new settings, which drops any test under way.
    afterNextRender(() => this.test(), { injector: this.injector });
  }

  protected removeLabel(url: string): string {
    return t`Remove ${url}`;
  }

  protected remove(url: string): void {
    void this.removing.apply('sources.remove', { network: this.settings().network, url });
  }

  private healthOf(url: string): SourceHealth | undefined {
    return this.inUse().find((source) => source.url === url);
  }
}
