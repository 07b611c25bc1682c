/**
 * How ElectrumX, with its default settings, charges one client, slows it down and refuses it. All connections share
 * one debt, as on a public server. It uses the global clock and timers, so a test can fake them.
 */
import { RpcError } from './server';

const [SOFT_LIMIT, HARD_LIMIT] = [1000, 10_000];
const [MOST_AT_ONCE, LONGEST_SLEEP_MS, TIMEOUT_MS] = [10, 2500, 30_000];
const [CONNECTION_COST, ERROR_COST, BYTES_PER_UNIT] = [5, 100, 5000];

const CALL_COSTS: Record<string, number> = {
  'server.version': 0.5,
  'blockchain.headers.subscribe': 0.25,
  'blockchain.block.headers': 0.22,
  'blockchain.scripthash.get_history': 0.45,
};

export const EXCESSIVE_USAGE = -101;
const SERVER_BUSY = -102;

export class ElectrumXCosts {
  /** The highest that the debt has been. */
  peak = 0;
  /** The code of each -101 and -102, and when it was sent. */
  readonly refusals: { code: number; at: number }[] = [];
  private owed = 0;
  private owedAt = performance.now();

  /** It falls by 1 a second. */
  get debt() {
    return Math.max(0, this.owed - (performance.now() - this.owedAt) / 1000);
  }

  set debt(amount: number) {
    [this.owed, this.owedAt] = [amount, performance.now()];
    this.peak = Math.max(this.peak, amount);
  }

  chargeBytes(message: string) {
    this.debt += message.length / BYTES_PER_UNIT;
  }

  /** Gives the gate that each request of a new connection passes. Those still waiting when it ends cost nothing. */
  connect(isOpen: () => boolean) {
    this.debt += CONNECTION_COST;
    const waiting: (() => void)[] = [];
    let running = 0;
    const admit = () => {
      const room = Math.max(1, Math.ceil((1 - this.strain) * MOST_AT_ONCE));
      for (; running < room && waiting.length > 0 && isOpen(); running++) waiting.shift()!();
    };

    return async <T>(method: string, work: () => Promise<T>): Promise<T> => {
      const arrivedAt = performance.now();
      await new Promise<void>((resolve) => (waiting.push(resolve), admit()));
      try {
        if (this.strain >= 1) throw this.refuse(EXCESSIVE_USAGE, 'excessive resource usage');
        const leftMs = arrivedAt + TIMEOUT_MS - performance.now();
        const sleepMs = this.strain * LONGEST_SLEEP_MS;
        if (sleepMs > 0)
          await new Promise((resolve) => setTimeout(resolve, Math.max(0, Math.min(sleepMs, leftMs))));
        if (sleepMs > leftMs) throw this.refuse(SERVER_BUSY, 'server busy - request timed out');
        this.debt += CALL_COSTS[method] ?? 1;
        return await work();
      } catch (error) {
        this.debt += ERROR_COST;
        throw error;
      } finally {
        running--;
        admit();
      }
    };
  }

  /** 0 up to the soft limit, and 1 at the hard one. */
  private get strain() {
    return Math.max(0, (this.debt - SOFT_LIMIT) / (HARD_LIMIT - SOFT_LIMIT));
  }

  private refuse(code: number, message: string) {
    this.refusals.push({ code, at: performance.now() });
    return new RpcError(code, message);
  }
}
