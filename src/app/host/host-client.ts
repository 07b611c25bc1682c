import { Injectable } from '@angular/core';
import type { MethodName, ParamsOf, ResultOf, UpdateOf } from '../../api/messages';
import type { HostMessage, PageMessage } from '../../api/messages/envelope';
import { cancelled, NesteggError } from '../../common/errors';
import type { Task } from '../../common/task';

export interface CallOptions<Update> extends Task {
  readonly onUpdate?: (update: Update) => void;
}

/** The page's only way to the wallet, the network and the disk. */
@Injectable({ providedIn: 'root' })
export class HostClient {
  private readonly waiting = new Map<number, (message: HostMessage) => void>();
  private lastId = 0;

  constructor() {
    window.addEventListener('message', ({ source, data }: MessageEvent<HostMessage | undefined>) => {
      if (source === window && data?.nestegg) this.waiting.get(data.id)?.(data);
    });
  }

  /**
   * Rejects with a `NesteggError`. Aborting asks the host to stop, and still waits for its answer: only the
   * host knows whether it was too late.
   */
  call<M extends MethodName>(
    method: M,
    params: ParamsOf<M>,
    { signal, onProgress, onUpdate }: CallOptions<UpdateOf<M>> = {},
  ): Promise<ResultOf<M>> {
    if (signal?.aborted) return Promise.reject(cancelled());
    const id = ++this.lastId;
    const cancel = (): void => post({ nestegg: 'cancel', id });
    signal?.addEventListener('abort', cancel);

    return new Promise<ResultOf<M>>((resolve, reject) => {
      this.waiting.set(id, (message) => {
        if (message.nestegg === 'result') resolve(message.result as ResultOf<M>);
        else if (message.nestegg === 'error') {
          reject(new NesteggError(message.error.code, message.error.message, message.error.values));
        } else if (signal?.aborted) return;
        else if (message.nestegg === 'progress') onProgress?.(message.progress);
        else if (message.nestegg === 'update') onUpdate?.(message.update as UpdateOf<M>);
      });
      post({ nestegg: 'request', id, method, params });
    }).finally(() => {
      this.waiting.delete(id);
      signal?.removeEventListener('abort', cancel);
    });
  }
}

function post(message: PageMessage): void {
  // The message goes to this very window, and a page opened from a file has no origin to name.
  window.postMessage(message, '*');
}
