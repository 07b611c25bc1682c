/** One source as the pool sees it: checked for its chain, timed, left to rest when it fails, and tried again. */
import { t } from '../../common/locale';
import type { NetworkId } from '../../common/networks';
import type { SourceHealth } from '../../common/sources';
import { SharedWork } from '../adapters/shared-work';
import { SourceError, type Source } from '../source';
import { CHECKPOINTS, checkChain, WrongChainError } from './chain-check';
import { scoped, sleep } from './waiting';

export interface PoolSource {
  readonly source: Source;
  readonly url: string;
  /** Sources with the same operator never vouch for each other. */
  readonly operator: string;
  readonly builtIn?: boolean;
  /** Grows while the source works through a question that takes many requests. */
  readonly repliesSoFar?: () => number;
}

export type Question<T> = (source: Source, signal: AbortSignal) => Promise<T>;

const REQUEST_TIMEOUT_MS = 20_000;
const FIRST_REST_MS = 1_000;
const LONGEST_REST_MS = 5 * 60_000;
const LONGEST_RETRY_AFTER_MS = 60 * 60_000;
/** A question waits out a pause up to this long, and fails at once on a longer one. */
const LONGEST_PAUSE_MS = 30_000;
/** Pauses are given up on after this many with no answer between them, or this many for one question. */
const MAX_PAUSES_IN_A_ROW = 3;
const MAX_PAUSES_PER_QUESTION = 20;
const SLOW_FOR_MS = 60_000;
const DISTRUSTED_FOR_MS = 30 * 60_000;

const tooSlow = (): string => t`It did not answer in time.`;

export class Member {
  readonly source: Source;
  readonly operator: string;
  private onRightChain: boolean;
  private chainCheck?: SharedWork<void>;
  private hasAnswered = false;
  private fault?: SourceError;
  private failuresInARow = 0;
  private restUntil = -Infinity;
  private pause?: { readonly until: number; readonly cause: SourceError };
  private slowUntil = -Infinity;
  private distrust?: { readonly until: number; readonly detail: string };
  private latencyMs?: number;
  private underWay = 0;

  constructor(
    private readonly entry: PoolSource,
    private readonly network: NetworkId,
    private readonly now: () => number,
  ) {
    this.source = entry.source;
    this.operator = entry.operator;
    this.onRightChain = CHECKPOINTS[network].length === 0;
  }

  /** It failed lately, and is asked only if it is needed. */
  get isResting(): boolean {
    return this.now() < this.restUntil;
  }

  /** It kept everyone waiting lately, so it is asked but hardly waited for. */
  get isSlow(): boolean {
    return this.now() < this.slowUntil;
  }

  /** Nothing came back from it at the last try: no answer, and no refusal either. */
  get isOutOfReach(): boolean {
    return this.fault === undefined ? this.isSlow : this.fault.fault === 'unreachable';
  }

  /** Roughly how long one more question would take, for work that any one source can do. */
  get expectedWaitMs(): number {
    const isPoorChoice = this.isResting || this.isSlow || this.distrustedFor !== undefined;
    // One that has not been timed yet gets a turn, so that it is.
    const latencyMs = Math.max(1, this.latencyMs ?? 0);
    return (this.underWay + 1) * latencyMs + (isPoorChoice ? REQUEST_TIMEOUT_MS : 0);
  }

  /** No address goes to a source before its chain is checked. */
  async ask<T>(question: Question<T>, signal: AbortSignal, timeoutMs = REQUEST_TIMEOUT_MS): Promise<T> {
    this.underWay++;
    try {
      if (!this.onRightChain) await this.confirmChain(signal);
      return await this.send(question, signal, timeoutMs);
    } finally {
      this.underWay--;
    }
  }

  /** Returns a way to tell whether the source has replied to anything since now. */
  watchForReplies(): () => boolean {
    const before = this.entry.repliesSoFar?.();
    return () => this.entry.repliesSoFar?.() !== before;
  }

  /** Fails once the source has gone quiet for as long as one request may take. */
  async stalled(signal: AbortSignal): Promise<never> {
    for (;;) {
      const hasReplied = this.watchForReplies();
      await sleep(REQUEST_TIMEOUT_MS, signal);
      if (!hasReplied()) throw new SourceError('unreachable', tooSlow());
    }
  }

  markSlow(): void {
    this.slowUntil = this.now() + SLOW_FOR_MS;
  }

  /** Another source did its work after it had `waitedMs`. */
  markOvertaken(waitedMs: number): void {
    this.latencyMs = Math.max(this.latencyMs ?? 0, waitedMs);
  }

  /** It is still asked and checked as before: otherwise a liar could get an honest source shut out. */
  markDistrusted(detail: string): void {
    this.distrust = { until: this.now() + DISTRUSTED_FOR_MS, detail };
  }

  /** The next question checks the chain again, and is waited for in full. */
  startAfresh(): void {
    this.slowUntil = -Infinity;
    this.onRightChain = CHECKPOINTS[this.network].length === 0;
    if (this.fault instanceof WrongChainError) this.restUntil = -Infinity;
  }

  health(): SourceHealth {
    const { url, operator, builtIn = false } = this.entry;
    const latency = this.latencyMs === undefined ? {} : { latencyMs: Math.round(this.latencyMs) };
    return { url, operator, builtIn, ...latency, ...this.condition() };
  }

  private get distrustedFor(): string | undefined {
    return this.distrust && this.now() < this.distrust.until ? this.distrust.detail : undefined;
  }

  private condition(): Pick<SourceHealth, 'state' | 'detail'> {
    const { fault, distrustedFor } = this;
    if (fault instanceof WrongChainError) return { state: 'wrong-chain', detail: fault.message };
    if (distrustedFor) return { state: 'distrusted', detail: distrustedFor };
    if (fault) return { state: fault.fault === 'throttled' ? 'throttled' : 'failing', detail: fault.message };
    if (this.isSlow) return { state: 'failing', detail: tooSlow() };
    return { state: this.hasAnswered ? 'healthy' : 'untried' };
  }

  private async confirmChain(signal: AbortSignal): Promise<void> {
    if (this.fault instanceof WrongChainError && this.isResting) throw this.fault;
    await scoped({ parents: [signal] }, (own) => {
      if (!this.chainCheck || this.chainCheck.isAbandoned) {
        this.chainCheck = new SharedWork((shared) => this.runChainCheck(shared));
      }
      return this.chainCheck.join(own);
    });
  }

  private async runChainCheck(signal: AbortSignal): Promise<void> {
    try {
      await this.send((source, own) => checkChain(source, this.network, own), signal, REQUEST_TIMEOUT_MS);
      this.onRightChain = true;
    } finally {
      if (!signal.aborted) this.chainCheck = undefined;
    }
  }

  private async send<T>(question: Question<T>, signal: AbortSignal, timeoutMs: number): Promise<T> {
    const timeout = { ms: timeoutMs, error: () => new SourceError('unreachable', tooSlow()) };
    for (let pauses = 0; ; pauses++) {
      await this.waitOutPause(signal);
      const startedAt = this.now();
      const failuresBefore = this.failuresInARow;
      try {
        const answer = await scoped({ parents: [signal], timeout }, (own) => question(this.source, own));
        // Listing a large vault says nothing about how quick the source is.
        this.recordAnswer(timeoutMs === REQUEST_TIMEOUT_MS ? this.now() - startedAt : undefined);
        return answer;
      } catch (error) {
        if (signal.aborted) throw error;
        const fault =
          error instanceof SourceError
            ? error
            : new SourceError('bad-reply', t`Its reply could not be read.`);
        this.recordFault(fault, failuresBefore);
        const mayPause = this.failuresInARow <= MAX_PAUSES_IN_A_ROW && pauses < MAX_PAUSES_PER_QUESTION;
        if (fault.fault !== 'throttled' || !mayPause) throw fault;
      }
    }
  }

  private async waitOutPause(signal: AbortSignal): Promise<void> {
    // Another request can lengthen the pause meanwhile.
    for (let waitedOut; this.pause && this.pause !== waitedOut;) {
      waitedOut = this.pause;
      const waitMs = waitedOut.until - this.now();
      if (waitMs > LONGEST_PAUSE_MS) throw waitedOut.cause;
      if (waitMs > 0) await sleep(waitMs, signal);
    }
  }

  private recordAnswer(tookMs: number | undefined): void {
    if (tookMs !== undefined) {
      const sample = Math.max(0, tookMs);
      this.latencyMs = 0.7 * (this.latencyMs ?? sample) + 0.3 * sample;
    }
    this.hasAnswered = true;
    this.fault = undefined;
    this.failuresInARow = 0;
    this.slowUntil = -Infinity;
    this.restUntil = this.pause?.until ?? -Infinity;
  }

  private recordFault(fault: SourceError, failuresBefore: number): void {
    // Requests that were under way together count as one failure.
    this.failuresInARow += this.failuresInARow > failuresBefore ? 0 : 1;
    this.fault = fault;
    const backOffMs = Math.min(FIRST_REST_MS * 2 ** (this.failuresInARow - 1), LONGEST_REST_MS);
    const now = this.now();
    if (fault.fault === 'throttled' || fault.retryAfterMs !== undefined) {
      const until = now + Math.min(fault.retryAfterMs ?? backOffMs, LONGEST_RETRY_AFTER_MS);
      if (!this.pause || until > this.pause.until) this.pause = { until, cause: fault };
      this.restUntil = this.pause.until;
    } else {
      this.restUntil = now + (fault instanceof WrongChainError ? LONGEST_REST_MS : backOffMs);
    }
  }
}
