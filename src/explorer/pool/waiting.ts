/** Waiting that can be cancelled, and that leaves no timer behind. */
import { cancelled } from '../../common/errors';

const callbacksBySignal = new WeakMap<AbortSignal, Set<() => void>>();

/** Returns the way to unsubscribe. A signal gets one listener in all, since Node warns past ten. */
export function onAbort(signal: AbortSignal | undefined, callback: () => void): () => void {
  if (signal?.aborted) callback();
  if (!signal || signal.aborted) return () => undefined;
  const callbacks = callbacksBySignal.get(signal) ?? new Set();
  if (!callbacksBySignal.has(signal)) {
    callbacksBySignal.set(signal, callbacks);
    signal.addEventListener('abort', () => callbacks.forEach((each) => each()), { once: true });
  }
  callbacks.add(callback);
  return () => callbacks.delete(callback);
}

/** Built once: an abort without a reason collects a stack trace, thousands of times in a large vault. */
const NO_LONGER_NEEDED = new DOMException('No longer needed.', 'AbortError');

interface Scope {
  readonly parents: readonly (AbortSignal | undefined)[];
  readonly timeout?: { readonly ms: number; readonly error: () => Error };
}

/**
 * Runs `work` under a signal that aborts when a parent does, time is up, or the work ends. It rejects at
 * once in the first two cases, even if the work ignores its signal.
 */
export async function scoped<T>(
  { parents, timeout }: Scope,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  if (parents.some((parent) => parent?.aborted)) throw cancelled();
  const controller = new AbortController();
  let unsubscribes: (() => void)[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    return await new Promise<T>((resolve, reject) => {
      const stop = (error: Error): void => {
        reject(error);
        controller.abort(NO_LONGER_NEEDED);
      };
      unsubscribes = parents.map((parent) => onAbort(parent, () => stop(cancelled())));
      if (timeout) timer = setTimeout(() => stop(timeout.error()), timeout.ms);
      work(controller.signal).then(resolve, reject);
    });
  } finally {
    clearTimeout(timer);
    unsubscribes.forEach((unsubscribe) => unsubscribe());
    controller.abort(NO_LONGER_NEEDED);
  }
}

export function sleep(ms: number, signal: AbortSignal): Promise<void> {
  return scoped(
    { parents: [signal] },
    (own) =>
      new Promise((resolve) => {
        const timer = setTimeout(resolve, ms);
        onAbort(own, () => clearTimeout(timer));
      }),
  );
}

/** Like `Promise.all` over `items`, with at most `limit` under way. */
export async function mapLimited<T, R>(
  items: readonly T[],
  limit: number,
  work: (item: T) => Promise<R>,
): Promise<R[]> {
  const results = new Array<R>(items.length);
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: Math.min(limit, items.length) }, worker));
  return results;
}
