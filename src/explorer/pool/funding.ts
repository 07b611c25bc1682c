/** Funding transactions, checked against their txids. They alone say what a coin is worth and whom it pays. */
import { Transaction } from 'bitcoinjs-lib';
import { outpointsOf, type Outpoint } from '../../bitcoin/outpoint';
import { MAX_SATS } from '../../common/amounts';
import { t } from '../../common/locale';
import { SourceError } from '../source';
import { GRACE_MS, nobodyAnswered } from './gather';
import type { Member } from './member';
import { onAbort, scoped } from './waiting';

export interface Output {
  readonly valueSats: bigint;
  /** On BCH, any token data comes first. */
  readonly scriptField: Uint8Array;
}

export interface Funding {
  /** None for a coinbase. */
  readonly inputs: readonly Outpoint[];
  readonly outputs: readonly Output[];
}

/** Two hashes side by side are this long, so such bytes could be a branch of a block's Merkle tree. */
const MERKLE_BRANCH_BYTES = 64;

/** `undefined` unless the bytes are exactly the well-formed transaction with this txid. */
export function checkedFunding(raw: Uint8Array, txid: string): Funding | undefined {
  let transaction: Transaction;
  try {
    transaction = Transaction.fromBuffer(raw);
  } catch {
    return undefined;
  }
  const isSound =
    transaction.ins.length > 0 &&
    transaction.byteLength(false) !== MERKLE_BRANCH_BYTES &&
    transaction.outs.every(({ value }) => value >= 0n && value <= MAX_SATS) &&
    transaction.getId() === txid;
  if (!isSound) return undefined;
  // Copied, so that the cache does not hold on to the whole transaction.
  const outputs = transaction.outs.map(({ value, script }) => ({
    valueSats: value,
    scriptField: Uint8Array.from(script),
  }));
  return { inputs: transaction.isCoinbase() ? [] : outpointsOf(transaction), outputs };
}

const CACHE_BYTES = 32_000_000;
const BYTES_PER_PART = 200;

function weigh({ inputs, outputs }: Funding): number {
  return outputs.reduce(
    (sum, { scriptField }) => sum + BYTES_PER_PART + scriptField.length,
    BYTES_PER_PART * (1 + inputs.length),
  );
}

/** When it is full, the oldest entries go. */
export class FundingCache {
  private readonly entries = new Map<string, Funding>();
  private bytes = 0;

  constructor(private readonly maxBytes = CACHE_BYTES) {}

  get(txid: string): Funding | undefined {
    return this.entries.get(txid);
  }

  add(txid: string, funding: Funding): void {
    if (this.entries.has(txid)) return;
    this.entries.set(txid, funding);
    this.bytes += weigh(funding);
    for (const [oldest, its] of this.entries) {
      if (this.bytes <= this.maxBytes) return;
      this.entries.delete(oldest);
      this.bytes -= weigh(its);
    }
  }
}

/** After this long, the next source is asked as well. */
const HEDGE_MS = 1_000;
/** A source that fails this often in a row is left out for the rest of the question. */
const MAX_FAILURES_IN_A_ROW = 16;

interface Fetch {
  readonly txid: string;
  /** They have just answered, so they are asked first. */
  readonly alive: ReadonlySet<Member>;
  /** Nobody vouches for it, so it may not exist, and is not worth a long wait. */
  readonly isDoubtful: boolean;
}

/** `denied`: a source answered, but none with the transaction. `failed`: none answered. */
type Outcome = { readonly raw: Uint8Array; readonly funding: Funding } | 'denied' | 'failed';

/** Serves one question. Any one source will do for a transaction, so the work is spread over them. */
export class FundingFetcher {
  private readonly failures = new Map<Member, number>();

  constructor(
    private readonly members: readonly Member[],
    private readonly cache: FundingCache,
    private readonly signal: AbortSignal,
  ) {}

  /** `undefined` when no source supplies it. */
  async funding(fetch: Fetch): Promise<Funding | undefined> {
    const cached = this.cache.get(fetch.txid);
    if (cached) return cached;
    const outcome = await this.fetch(fetch);
    if (typeof outcome === 'string') return undefined;
    this.cache.add(fetch.txid, outcome.funding);
    return outcome.funding;
  }

  /** `null` when no source has it. */
  async raw(txid: string): Promise<Uint8Array | null> {
    if (!this.members.some(({ source }) => source.rawTransaction)) return null;
    const outcome = await this.fetch({ txid, alive: new Set(), isDoubtful: true });
    if (outcome === 'failed') throw nobodyAnswered(this.members);
    return outcome === 'denied' ? null : outcome.raw;
  }

  private fetch(fetch: Fetch): Promise<Outcome> {
    const cost = (member: Member): number => member.expectedWaitMs + (fetch.alive.has(member) ? 0 : HEDGE_MS);
    const queue = this.members
      .filter((member) => member.source.rawTransaction && this.failuresOf(member) < MAX_FAILURES_IN_A_ROW)
      .sort((a, b) => cost(a) - cost(b));
    return scoped({ parents: [this.signal] }, (own) => this.race(queue, fetch, own));
  }

  private failuresOf(member: Member): number {
    return this.failures.get(member) ?? 0;
  }

  private race(queue: Member[], { txid, isDoubtful }: Fetch, signal: AbortSignal): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      const pending = new Set<Member>();
      const retried = new Set<Member>();
      let wasDenied = false;
      let timer: ReturnType<typeof setTimeout> | undefined;
      const giveUp = (): void => {
        pending.forEach((member) => this.failures.set(member, this.failuresOf(member) + 1));
        resolve('denied');
      };
      const hedge = (): void => {
        pending.forEach((member) => member.markOvertaken(HEDGE_MS));
        askNext();
      };
      const hear = async (member: Member): Promise<void> => {
        pending.add(member);
        const reply = await this.ask(member, txid, signal);
        pending.delete(member);
        if (typeof reply !== 'string') return resolve(reply);
        wasDenied ||= reply === 'denied';
        if (reply === 'failed' && !retried.has(member)) queue.push(member);
        retried.add(member);
        askNext();
      };
      const askNext = (): void => {
        clearTimeout(timer);
        if (signal.aborted) return;
        const next = queue.shift();
        if (next) hear(next).catch(reject);
        if (pending.size === 0) resolve(wasDenied ? 'denied' : 'failed');
        else if (queue.length > 0) timer = setTimeout(hedge, HEDGE_MS);
        else if (isDoubtful && wasDenied) timer = setTimeout(giveUp, GRACE_MS);
      };
      onAbort(signal, () => clearTimeout(timer));
      askNext();
    });
  }

  private async ask(member: Member, txid: string, signal: AbortSignal): Promise<Outcome> {
    try {
      const raw = await member.ask(async (source, own) => source.rawTransaction?.(txid, own), signal);
      this.failures.delete(member);
      const funding = raw && checkedFunding(raw, txid);
      if (raw && !funding) member.markDistrusted(t`It sent another transaction than the one asked for.`);
      return raw && funding ? { raw, funding } : 'denied';
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.failures.set(member, this.failuresOf(member) + 1);
      return 'failed';
    }
  }
}
