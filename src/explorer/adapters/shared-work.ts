import { onAbort } from '../pool/waiting';

/** One piece of work that several callers wait for. It is cancelled only when all of them have given up. */
export class SharedWork<T> {
  private readonly controller = new AbortController();
  private readonly result: Promise<T>;
  private waiting = 0;

  constructor(work: (signal: AbortSignal) => Promise<T>) {
    this.result = work(this.controller.signal);
    this.result.catch(() => {});
  }

  get isAbandoned(): boolean {
    return this.controller.signal.aborted;
  }

  join(signal: AbortSignal): Promise<T> {
    this.waiting++;
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        reject(signal.reason);
        if (--this.waiting === 0) this.controller.abort(signal.reason);
      };
      this.result.finally(onAbort(signal, giveUp)).then(resolve, reject);
    });
  }
}
