/** One source's part in a restore: how much it is asked at a time, when it rests, and when it is given up on. */
import { summariesFrom } from '../../explorer/history/summaries';
import { SCAN_TIMEOUT_MS } from '../../explorer/pool/listings';
import type { Member } from '../../explorer/pool/member';
import { SourceError, type Summary, type Watched } from '../../explorer/source';
import { OWN_NODE, type Round } from './restore-coverage';

/** The first share is small, in case an earlier restore has left the server strained. */
const SHARE = { first: 20, mostOneByOne: 25, mostInBatches: 200, ofNode: 40_000, aimMs: 10_000 };
const SHARE_TIMEOUT_MS = 3 * 60_000;
const RETRY_MS = { first: 1_000, longest: 60_000 };
/** How long a source may keep failing. The more it has done, the longer a lost connection is waited for. */
const PATIENCE_MS = { least: 2_000, whenDown: 10 * 60_000, whenBusy: 60 * 60_000 };

export class Lane {
  /** Whose opinion its answers are. */
  readonly operator: string;
  /** Why it last failed, until it answers again. */
  fault?: Error;
  private readonly startedAt = performance.now();
  private msPerAddress?: number;
  private failingSince?: number;
  private failedAt = 0;
  private retryAt = 0;
  private failuresInARow = 0;

  constructor(
    readonly member: Member,
    /** A few dates may use the reserve that a long restore leaves. */
    private readonly purpose: 'restore' | 'sync',
  ) {
    this.operator = member.source.isOwnNode ? OWN_NODE : member.operator;
  }

  get hasAnswered(): boolean {
    return this.msPerAddress !== undefined;
  }

  /** A node takes minutes however many addresses it is given, so it gets the usual range whole. */
  get shareSize(): number {
    const { isOwnNode, takesBatches } = this.member.source;
    if (isOwnNode) return SHARE.ofNode;
    const fitting = this.msPerAddress === undefined ? 0 : Math.floor(SHARE.aimMs / this.msPerAddress);
    return Math.max(SHARE.first, Math.min(fitting, takesBatches ? SHARE.mostInBatches : SHARE.mostOneByOne));
  }

  /** The restore no longer waits for it. It is still tried while others work. */
  isGivenUp(round: Round): boolean {
    if (this.failingSince === undefined) return false;
    // One that has been busy from the start is worth a long wait only where nobody else may do the work.
    const isNeeded = round === 1 && this.purpose === 'restore';
    if (this.member.source.isOwnNode || (this.isBusy && !this.hasAnswered && !isNeeded)) return true;
    const earnedMs = Math.min(this.failingSince - this.startedAt, PATIENCE_MS.whenDown);
    const patienceMs = this.isBusy ? PATIENCE_MS.whenBusy : Math.max(PATIENCE_MS.least, earnedMs);
    return this.failedAt - this.failingSince >= patienceMs;
  }

  restMs(addresses: number): number {
    const toAfford = this.member.source.allowance?.restMs(addresses, this.purpose) ?? 0;
    return Math.max(0, toAfford, this.retryAt - performance.now());
  }

  /** About how many addresses it could answer for in that time. `undefined` until it has been timed. */
  addressesWithin(ms: number): number | undefined {
    if (this.msPerAddress === undefined) return undefined;
    const workingMs = Math.max(0, ms - Math.max(0, this.retryAt - performance.now()));
    return Math.min(
      workingMs / this.msPerAddress,
      this.member.source.allowance?.addressesWithin(ms) ?? Infinity,
    );
  }

  ask(watched: readonly Watched[], signal: AbortSignal): Promise<Summary[]> {
    const { member } = this;
    if (member.source.isOwnNode)
      return member.ask((source, own) => summariesFrom(source, watched, own), signal, SCAN_TIMEOUT_MS);
    return member.ask(
      (source, own) => Promise.race([summariesFrom(source, watched, own), member.stalled(own)]),
      signal,
      SHARE_TIMEOUT_MS,
    );
  }

  noteAnswer(addresses: number, tookMs: number): void {
    const sample = Math.max(1, tookMs) / addresses;
    this.msPerAddress = (sample + (this.msPerAddress ?? sample)) / 2;
    this.fault = this.failingSince = undefined;
    this.failuresInARow = 0;
  }

  noteFailure(fault: Error, askedAt: number): void {
    this.fault = fault;
    this.failingSince ??= askedAt;
    this.failedAt = performance.now();
    const backOffMs = Math.min(RETRY_MS.first * 2 ** this.failuresInARow++, RETRY_MS.longest);
    const wishedMs = (fault instanceof SourceError && fault.retryAfterMs) || 0;
    this.retryAt = this.failedAt + Math.min(Math.max(backOffMs, wishedMs), PATIENCE_MS.whenBusy);
  }

  private get isBusy(): boolean {
    return this.fault instanceof SourceError && this.fault.fault === 'throttled';
  }
}
