export const IDLE_MS = 15 * 60_000;
const TICK_MS = 5000;
/** Timers stand still while a computer sleeps, so a tick that comes this late means that it did. */
const ASLEEP_MS = 90_000;

/** Calls `onAway` when the user has done nothing for a while, or the computer has slept. */
export class IdleWatch {
  private activeAt: number;
  private tickedAt: number;
  private readonly timer = setInterval(() => this.check(), TICK_MS);

  constructor(
    private readonly now: () => number,
    private readonly onAway: () => void,
  ) {
    this.activeAt = this.tickedAt = now();
  }

  /** The first click after waking up must not count before the sleep has been noticed. */
  noteActivity(): void {
    this.check();
    this.activeAt = this.now();
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private check(): void {
    const now = this.now();
    const isAway = now - this.activeAt >= IDLE_MS || now - this.tickedAt >= ASLEEP_MS;
    this.tickedAt = now;
    if (isAway) this.onAway();
  }
}
