/** A ledger in memory, and sources that report on it, honestly unless a test says otherwise. */
import { Transaction } from 'bitcoinjs-lib';
import { afterEach, beforeEach, vi } from 'vitest';
import type { NetworkId } from '../../common/networks';
import { poolOf } from '../pool/pool';
import { SourceError, type ListedCoin, type Source, type Watched } from '../source';

export function watchedOf(seed: number): Watched {
  return { address: `vault-${seed}`, outputScript: Uint8Array.of(0xa9, 20, ...Array(20).fill(seed), 0x87) };
}

export const VAULT = watchedOf(1);
export const TIP = { height: 1000, medianTimePast: 1_800_000_000 };

let transactionsMade = 0;

export function transactionPaying(...outputs: [Uint8Array, bigint][]) {
  const transaction = new Transaction();
  transaction.addInput(new Uint8Array(32).fill(7), transactionsMade++);
  outputs.forEach(([script, value]) => transaction.addOutput(script, value));
  return { txid: transaction.getId(), raw: transaction.toBuffer() };
}

interface Entry extends ListedCoin {
  readonly raw: Uint8Array;
  readonly watched: Watched;
  readonly spent: boolean;
}

export class FakeChain {
  private readonly entries = new Map<string, Entry>();

  deposit(
    valueSats: bigint,
    {
      height = 900 as number | null,
      watched = VAULT,
      scriptField = undefined as Uint8Array | undefined,
      spent = false,
    } = {},
  ): ListedCoin {
    const { txid, raw } = transactionPaying([scriptField ?? watched.outputScript, valueSats]);
    const coin = { txid, vout: 0, valueSats, height };
    this.entries.set(txid, { ...coin, raw, watched, spent });
    return coin;
  }

  unspent(watched = VAULT): ListedCoin[] {
    return [...this.entries.values()]
      .filter((entry) => entry.watched.address === watched.address && !entry.spent)
      .map(({ txid, vout, valueSats, height }) => ({ txid, vout, valueSats, height }));
  }

  source(changes: Partial<Source> = {}): Source {
    return {
      isOwnNode: false,
      blockHash: async () => null,
      tip: async () => TIP,
      coins: async (watched) => ({ coins: this.unspent(watched), complete: true }),
      transactionStatus: async (txid) => {
        const entry = this.entries.get(txid);
        return entry ? { known: true, height: entry.height } : { known: false };
      },
      rawTransaction: async (txid) => this.entries.get(txid)?.raw ?? null,
      isSpent: async (txid) => this.entries.get(txid)?.spent ?? false,
      feeRates: async () => ({ slow: 2, normal: 5, fast: 10 }),
      broadcast: async () => ({ outcome: 'accepted' }),
      close: () => undefined,
      ...changes,
    };
  }

  /** Honest in everything but its list. */
  listing(coins: readonly ListedCoin[], changes: Partial<Source> = {}, complete = true): Source {
    return this.source({ coins: async () => ({ coins, complete }), ...changes });
  }
}

function intercept(source: Source, before: (signal: AbortSignal) => Promise<void>): Source {
  const wrapped = Object.entries(source).map(([name, value]) => [
    name,
    typeof value === 'function' && name !== 'close'
      ? (...args: unknown[]) => before(args.at(-1) as AbortSignal).then(() => value(...args))
      : value,
  ]);
  return Object.fromEntries(wrapped);
}

export function delayed(ms: number, source: Source): Source {
  return intercept(
    source,
    (signal) =>
      new Promise((resolve) => {
        const timer = setTimeout(resolve, ms);
        signal.addEventListener('abort', () => clearTimeout(timer));
      }),
  );
}

/** It never answers, and ignores being cancelled. `signals` collects those that it was given. */
export function hung(signals: AbortSignal[] = []): Source {
  return intercept(new FakeChain().source(), (signal) => new Promise(() => signals.push(signal)));
}

export function dead(): Source {
  return intercept(new FakeChain().source(), () =>
    Promise.reject(new SourceError('unreachable', 'It refused the connection.')),
  );
}

/** The operators are `a`, `b`, `c` and so on. */
export function poolOver(sources: Source[], network: NetworkId = 'btc-regtest', operators = 'abcdefgh') {
  return poolOf({
    network,
    now: () => Date.now(),
    sources: sources.map((source, index) => ({ source, url: `fake://${index}`, operator: operators[index] })),
  });
}

export function useFakeClock(): void {
  beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }));
  afterEach(() => void vi.useRealTimers());
}

/** Moves the fake clock on until the promise settles, and tells how far that was. */
export async function timed<T>(promise: Promise<T>): Promise<{ result: T; ms: number }> {
  const startedAt = Date.now();
  let ms: number | undefined;
  const stop = () => (ms = Date.now() - startedAt);
  promise.then(stop, stop);
  await vi.advanceTimersByTimeAsync(0);
  while (ms === undefined) await vi.advanceTimersToNextTimerAsync();
  return { result: await promise, ms };
}

export async function settled<T>(promise: Promise<T>): Promise<T> {
  return (await timed(promise)).result;
}

export function codesOf({ warnings = [] }: { warnings?: readonly { code: string }[] }): string[] {
  return warnings.map(({ code }) => code);
}
