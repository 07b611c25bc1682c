import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MatInputModule } from '@angular/material/input';
import { RouterLink } from '@angular/router';
import type { ResultOf } from '../../api/messages';
import type { NewLadder } from '../../api/messages/savings';
import { countOf } from '../../common/counts';
import { t } from '../../common/locale';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { SettingsStore } from '../host/settings-store';
import { ChainPicker } from '../locking/chain-picker';
import { dayInWords } from '../locking/lock-picker';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { Warnings } from '../ui/warnings';
import { DetailsFields } from './details-fields';
import { lockDay } from './wording';

@Component({
  selector: 'app-ladder-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    ChainPicker,
    DetailsFields,
    ErrorNotice,
    FormsModule,
    JobProgress,
    MatButton,
    MatCheckbox,
    MatInputModule,
    Notice,
    Page,
    RouterLink,
    Warnings,
  ],
  templateUrl: './ladder-screen.html',
})
export class LadderScreen {
  private readonly host = inject(HostClient);

  protected readonly countOf = countOf;
  protected readonly intervals = [
    { id: 'week', label: t`week` },
    { id: 'month', label: t`month` },
    { id: 'quarter', label: t`quarter` },
    { id: 'year', label: t`year` },
  ] as const;
  protected readonly lead = t`A series of vaults that unlock one after another, such as one a month for two years.`;
  protected readonly network = signal(inject(SettingsStore).current().network);
  protected readonly first = signal(
    dayInWords(new Date(new Date().getFullYear() + 1, new Date().getMonth(), 1)),
  );
  protected readonly every = signal<NewLadder['every']>('month');
  protected readonly count = signal('12');
  protected readonly planning = new Job<{ request: NewLadder; days: string[] }>();
  protected readonly adding = new Job<ResultOf<'savings.addLadder'>>();
  protected readonly heading = computed(() => {
    if (this.adding.value()) return t`Your ladder is ready`;
    return this.planning.value() ? t`Check the ladder` : t`Make a ladder`;
  });

  protected review(details: DetailsFields, { allowPast } = { allowPast: false }): void {
    void this.planning.run(async (task) => {
      const request = {
        network: this.network(),
        lock: { until: this.first() },
        allowPast,
        every: this.every(),
        count: Number(this.count()) || 0,
        ...details.read(),
      };
      return { request, days: (await this.host.call('savings.ladderDates', request, task)).map(lockDay) };
    });
  }

  protected add(request: NewLadder): void {
    void this.adding.run((task) => this.host.call('savings.addLadder', request, task));
  }
}
