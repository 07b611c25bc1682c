/** Keeps HTTP requests within each public operator's limit, across all the pools that share a transport. */
import { t } from '../../common/locale';
import { operatorOf, rateLimitOf, type RateLimit } from '../built-in';
import { SourceError } from '../source';
import type { Transport } from '../transport';
import { sleep } from './waiting';

/** Past this, another source should do the work. */
const MAX_QUEUE_MS = 7_000;

class TokenBucket {
  /** Below zero while requests are queued. */
  private tokens: number;
  private filledAt: number;

  constructor(
    private readonly limit: RateLimit,
    private readonly now: () => number,
  ) {
    this.tokens = limit.burst;
    this.filledAt = now();
  }

  async take(signal: AbortSignal): Promise<void> {
    const { burst, perSecond } = this.limit;
    const now = this.now();
    this.tokens = Math.min(burst, this.tokens + (Math.max(0, now - this.filledAt) / 1000) * perSecond);
    this.filledAt = now;

    const waitMs = ((1 - this.tokens) / perSecond) * 1000;
    if (waitMs > MAX_QUEUE_MS) {
      throw new SourceError('throttled', t`Nestegg is keeping to its request limit.`, waitMs);
    }
    this.tokens--;
    try {
      if (waitMs > 0) await sleep(waitMs, signal);
    } catch (error) {
      this.tokens++;
      throw error;
    }
  }
}

const bucketsByTransport = new WeakMap<Transport, Map<string, TokenBucket>>();

export function rateLimited(transport: Transport, now: () => number): Transport {
  const buckets = bucketsByTransport.get(transport) ?? new Map<string, TokenBucket>();
  bucketsByTransport.set(transport, buckets);
  return {
    socketSchemes: transport.socketSchemes,
    readCookieFile: transport.readCookieFile,
    connect: (request) => transport.connect(request),
    async http(request) {
      const limit = rateLimitOf(request.url);
      if (limit) {
        const operator = operatorOf(request.url);
        const bucket = buckets.get(operator) ?? new TokenBucket(limit, now);
        buckets.set(operator, bucket);
        await bucket.take(request.signal);
      }
      return transport.http(request);
    },
  };
}
