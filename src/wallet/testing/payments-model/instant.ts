/** Takes the waiting out of sequences in memory, where every source answers at once. */

const TICKS_PER_TURN = 30;

/** The pool makes one for each request, and Node's own would take a tenth of the time. */
class QuickAbortController {
  private readonly listeners: (() => void)[] = [];
  readonly signal = {
    aborted: false,
    addEventListener: (_type: string, listener: () => void) => void this.listeners.push(listener),
    removeEventListener: () => undefined,
  };

  abort(): void {
    this.signal.aborted = true;
    for (const listener of this.listeners.splice(0)) listener();
  }
}

export const INSTANT_GLOBALS = {
  /** No time limit is ever reached, so only the pauses of 0 ms need to end. */
  setTimeout: (callback: () => void, ms = 0) => void (ms === 0 && queueMicrotask(callback)),
  AbortController: QuickAbortController,
};

export async function waitTurn(rank: number): Promise<void> {
  for (let tick = 0; tick < rank * TICKS_PER_TURN; tick++) await Promise.resolve();
}
