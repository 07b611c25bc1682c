import { DestroyRef, inject, signal } from '@angular/core';
import { toErrorInfo, type ErrorInfo } from '../../common/errors';
import type { Progress, Task } from '../../common/task';

/** One piece of work that a screen waits for, as signals. Make it in a field: it ends with its component. */
export class Job<T> {
  /** The last result. It stays while the work runs again, and if that fails. */
  readonly value = signal<T | undefined>(undefined);
  /** Never `CANCELLED`: backing out is no error. */
  readonly error = signal<ErrorInfo | undefined>(undefined);
  /** Like `error`, but it stays while the work runs again: for work that repeats by itself. */
  readonly lastError = signal<ErrorInfo | undefined>(undefined);
  readonly progress = signal<Progress | undefined>(undefined);
  readonly busy = signal(false);
  private current?: AbortController;

  constructor() {
    inject(DestroyRef).onDestroy(() => this.abandon());
  }

  /** Replaces a run that is under way. Gives `undefined` if it failed, was cancelled or was replaced. */
  async run(work: (task: Task) => Promise<T>): Promise<T | undefined> {
    this.abandon();
    const run = (this.current = new AbortController());
    this.error.set(undefined);
    this.busy.set(true);
    try {
      const value = await work({ signal: run.signal, onProgress: (progress) => this.progress.set(progress) });
      if (this.current !== run) return undefined;
      this.value.set(value);
      return value;
    } catch (thrown) {
      const error = toErrorInfo(thrown);
      if (this.current === run && error.code !== 'CANCELLED') this.error.set(error);
      return undefined;
    } finally {
      if (this.current === run) {
        this.lastError.set(this.error());
        this.finish();
      }
    }
  }

  /** Asks the work to stop. If it was too late for that, the result still arrives. */
  cancel(): void {
    this.current?.abort();
  }

  reset(): void {
    this.abandon();
    this.value.set(undefined);
    this.lastError.set(undefined);
    this.error.set(undefined);
  }

  private abandon(): void {
    this.cancel();
    this.finish();
  }

  private finish(): void {
    this.current = undefined;
    this.busy.set(false);
    this.progress.set(undefined);
  }
}
