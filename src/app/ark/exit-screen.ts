import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  signal,
  untracked,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import type { ExitView } from '../../api/messages/exits';
import { t } from '../../common/locale';
import type { Task } from '../../common/task';
import { HostClient } from '../host/host-client';
import { Job } from '../host/job';
import { SettingsStore } from '../host/settings-store';
import { Address } from '../ui/address';
import { ErrorNotice } from '../ui/error-notice';
import { JobProgress } from '../ui/job-progress';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { Warnings } from '../ui/warnings';
import { ExitFacts } from './exit-facts';
import { ExitStages } from './exit-stages';

const CHECK_EVERY_MS = 120_000;

/** Reviews an exit package from Arkade's SDK, and follows it through its stages. */
@Component({
  selector: 'app-exit-screen',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [
    Address,
    ErrorNotice,
    ExitFacts,
    ExitStages,
    JobProgress,
    MatButton,
    Notice,
    Page,
    RouterLink,
    Warnings,
  ],
  templateUrl: './exit-screen.html',
  host: { '(window:beforeunload)': 'onUnload($event)' },
})
export class ExitScreen {
  readonly id = input.required<string>();

  private readonly host = inject(HostClient);
  private readonly settings = inject(SettingsStore);
  protected readonly view = signal<ExitView | undefined>(undefined);
  protected readonly checking = new Job<ExitView>();
  /** Starting or stopping, which a check must not cut off. */
  protected readonly acting = new Job<ExitView>();

  protected readonly isDone = computed(() => this.view()?.progress.stage === 'done');
  protected readonly hasBegun = computed(
    () =>
      this.view()?.progress.steps.some(
        ({ kind, state }) => kind !== 'funding' && /sent|confirmed/.test(state),
      ) ?? false,
  );
  protected readonly heading = computed(() => {
    if (this.isDone()) return t`Your coins have left Ark`;
    return this.view()?.isRunning ? t`Leaving Ark` : t`Take your coins out of Ark`;
  });

  constructor() {
    effect((onCleanup) => {
      this.id();
      untracked(() => {
        this.view.set(undefined);
        this.check();
      });
      const timer = setInterval(() => this.isDone() || this.checking.busy() || this.check(), CHECK_EVERY_MS);
      onCleanup(() => clearInterval(timer));
    });
  }

  /** The desktop asks in a dialog of its own, on any screen. */
  protected onUnload(event: BeforeUnloadEvent): void {
    const view = this.view();
    const isUnrolling = view?.isRunning && view.progress.stage === 'unrolling';
    if (isUnrolling && this.settings.current().host !== 'desktop') event.preventDefault();
  }

  protected check(): void {
    if (this.acting.busy()) return;
    void this.show(this.checking, (task) => this.host.call('exit.check', { exitId: this.id() }, task));
  }

  protected start(): void {
    this.checking.reset();
    void this.show(this.acting, (task) => this.host.call('exit.start', { exitId: this.id() }, task));
  }

  protected stop(view: ExitView): void {
    this.checking.reset();
    void this.show(this.acting, async (task) => {
      await this.host.call('exit.stop', { exitId: this.id() }, task);
      return { ...view, isRunning: false };
    });
  }

  private async show(job: Job<ExitView>, work: (task: Task) => Promise<ExitView>): Promise<void> {
    const view = await job.run(work);
    if (view) this.view.set(view);
  }
}
