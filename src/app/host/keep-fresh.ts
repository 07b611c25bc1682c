import { effect, signal, untracked } from '@angular/core';

const FIRST_PAUSE_MS = 20_000;
/** Public sources allow a few hundred requests an hour, and a window may stay open all day. */
const LONGEST_PAUSE_MS = 180_000;

/**
 * Calls `refresh` at once, and then at growing intervals, resting while the window is hidden. A new `subject`,
 * a connection that returns, or a call of the returned function starts over. It ends once `refresh` gives `'done'`.
 * Call it in a field or a constructor.
 */
export function keepFresh(subject: () => unknown, refresh: () => Promise<unknown>): () => void {
  const restarts = signal(0);
  const restart = (): void => restarts.update((count) => count + 1);

  effect((onCleanup) => {
    subject();
    restarts();
    const round = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    onCleanup(() => {
      round.abort();
      clearTimeout(timer);
    });

    const restartWhenSeen = (): void => {
      if (!document.hidden) restart();
      else document.addEventListener('visibilitychange', restart, { signal: round.signal });
    };
    window.addEventListener('online', restartWhenSeen, { signal: round.signal });

    // Whoever comes back from their wallet app wants the news now, and not at the end of a long pause.
    let restingSince = Infinity;
    const catchUp = (): void => {
      if (!document.hidden && Date.now() - restingSince >= FIRST_PAUSE_MS) restart();
    };
    document.addEventListener('visibilitychange', catchUp, { signal: round.signal });

    const next = async (pauseMs: number): Promise<void> => {
      restingSince = Infinity;
      if ((await refresh()) === 'done') round.abort();
      if (round.signal.aborted) return;
      restingSince = Date.now();
      timer = setTimeout(() => {
        if (!document.hidden) void next(Math.min(pauseMs * 1.25, LONGEST_PAUSE_MS));
        else restartWhenSeen();
      }, pauseMs);
    };
    untracked(() => void next(FIRST_PAUSE_MS));
  });
  return restart;
}
