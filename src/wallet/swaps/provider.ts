/** A client of the version 2 swap API. Replies are checked for their form here, and no text of theirs is passed on. */
import { sha256 } from '@noble/hashes/sha2.js';
import { hex } from '@scure/base';
import * as v from 'valibot';
import { MAX_SATS } from '../../common/amounts';
import { attempt } from '../../common/attempt';
import { hasCode, NesteggError, type Warning } from '../../common/errors';
import { toJsonText } from '../../common/json';
import type { Task } from '../../common/task';
import { scoped } from '../../explorer/pool/waiting';
import { SourceError } from '../../explorer/source';
import type { HttpResponse, Transport } from '../../explorer/transport';
import type { Sight } from './decide';
import type { SwapFact, SwapRecord } from './model';
import { problems, warnings } from './problems';
import { failureIn, refusalFor } from './refusals';
import type { SwapPrice } from './views';

/** A status may carry a whole transaction. */
const MAX_REPLY_BYTES = 500_000;
const TIMEOUT_MS = 30_000;
/** The provider has to hear from the offer's node first. */
const OFFER_TIMEOUT_MS = 60_000;
const PROGRESS_TIMEOUT_MS = 10_000;
const MAX_URL_LENGTH = 300;

const Whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const Sats = v.pipe(Whole, v.maxValue(Number(MAX_SATS)), v.transform<number, bigint>(BigInt));
const Hex = v.pipe(v.string(), v.regex(/^(?:[0-9a-f]{2}){1,200}$/i), v.transform(hex.decode));
const Invoice = v.pipe(v.string(), v.maxLength(20_000));
const Leaf = v.object({ version: Whole, output: Hex });
const created = {
  id: v.pipe(v.string(), v.regex(/^[\w-]{1,64}$/)),
  swapTree: v.object({ claimLeaf: Leaf, refundLeaf: Leaf }),
  timeoutBlockHeight: Whole,
};

const CreatedIn = v.object({
  ...created,
  invoice: Invoice,
  lockupAddress: v.string(),
  refundPublicKey: Hex,
  onchainAmount: Sats,
});
const CreatedOut = v.object({ ...created, address: v.string(), claimPublicKey: Hex, expectedAmount: Sats });
const Status = v.object({ status: v.string(), failureReason: v.nullish(v.string()) });
const Refusal = v.object({ error: v.string() });

export type CreatedSwap = v.InferOutput<v.ObjectSchema<typeof created, undefined>>;

const pairFields = {
  hash: v.pipe(v.string(), v.maxLength(200)),
  rate: v.optional(v.literal(1)),
  limits: v.object({ minimal: Sats, maximal: Sats }),
};
const Percentage = v.pipe(v.number(), v.minValue(-100), v.maxValue(100));
const MinerFee = {
  in: v.pipe(
    v.object({ lockup: Sats }),
    v.transform(({ lockup }) => lockup),
  ),
  out: Sats,
};
const PATHS = { in: '/swap/reverse', out: '/swap/submarine' };
const BITCOIN = { from: 'BTC', to: 'BTC' };

/** As it is stored: without `/v2`. Plain HTTP is only for this computer and for Tor's own addresses. */
export function checkProviderUrl(text: string): string {
  const typed = text.replace(/[\s\p{Cf}]/gu, '');
  const url = attempt(() => new URL(typed.includes('://') ? typed : `https://${typed}`));
  if (!url || typed.length > MAX_URL_LENGTH || url.username || url.password || url.search || url.hash)
    throw problems.badProviderUrl();
  const isPrivateWay = /^(localhost|127(\.\d+){3}|\[::1\]|.+\.onion)$/.test(url.hostname);
  if (url.protocol !== 'https:' && !(url.protocol === 'http:' && isPrivateWay))
    throw problems.badProviderUrl();
  return url.origin + url.pathname.replace(/\/+$/, '').replace(/\/v2$/, '');
}

export class Provider {
  readonly url: string;

  constructor(
    url: string,
    private readonly transport: Transport,
    private readonly task: Task,
    private readonly timeoutMs = TIMEOUT_MS,
  ) {
    this.url = checkProviderUrl(url);
    // Without a proxy, the name would go to the local DNS.
    if (new URL(this.url).hostname.endsWith('.onion') && !transport.usesProxy)
      throw problems.onionNeedsProxy();
  }

  /** Undefined if it offers no such swap of Bitcoin. */
  async price(direction: 'in' | 'out'): Promise<SwapPrice | undefined> {
    const fees = v.object({ percentage: Percentage, minerFees: MinerFee[direction] });
    const Pairs = v.object({
      BTC: v.optional(v.object({ BTC: v.optional(v.object({ ...pairFields, fees })) })),
    });
    const pair = (await this.ask(Pairs, PATHS[direction])).BTC?.BTC;
    if (!pair) return undefined;
    const { minimal: minimumSats, maximal: maximumSats } = pair.limits;
    const { percentage, minerFees: minerFeeSats } = pair.fees;
    return { percentage, minerFeeSats, minimumSats, maximumSats, hash: pair.hash };
  }

  createIn(request: {
    invoiceAmount: bigint;
    preimageHash: string;
    claimPublicKey: string;
    pairHash: string;
  }): Promise<v.InferOutput<typeof CreatedIn>> {
    return this.ask(CreatedIn, PATHS.in, { ...BITCOIN, ...request });
  }

  createOut(request: {
    invoice: string;
    refundPublicKey: string;
    pairHash: string;
  }): Promise<v.InferOutput<typeof CreatedOut>> {
    return this.ask(CreatedOut, PATHS.out, { ...BITCOIN, ...request });
  }

  async invoiceForOffer(offer: string, amount: bigint): Promise<string> {
    const response = await this.request('/lightning/BTC/bolt12/fetch', { offer, amount }, OFFER_TIMEOUT_MS);
    if (response.status === 404 || response.status === 501) throw problems.noOffers();
    if (response.status === 500) throw problems.offerUnanswered();
    return read(v.object({ invoice: Invoice }), response).invoice;
  }

  status(reference: string): Promise<v.InferOutput<typeof Status>> {
    return this.ask(Status, `/swap/${encodeURIComponent(reference)}`);
  }

  async preimage(reference: string): Promise<Uint8Array> {
    const path = `${PATHS.out}/${encodeURIComponent(reference)}/preimage`;
    return (await this.ask(v.object({ preimage: Hex }), path)).preimage;
  }

  private async ask<T>(schema: v.GenericSchema<unknown, T>, path: string, body?: object): Promise<T> {
    return read(schema, await this.request(path, body, this.timeoutMs));
  }

  private async request(path: string, body: object | undefined, ms: number): Promise<HttpResponse> {
    const sending = body && { headers: { 'content-type': 'application/json' }, body: toJsonText(body) };
    const request = { url: `${this.url}/v2${path}`, maxBytes: MAX_REPLY_BYTES, ...sending };
    try {
      return await scoped(
        { parents: [this.task.signal], timeout: { ms, error: problems.unreachable } },
        (signal) => this.transport.http({ ...request, method: body ? 'POST' : 'GET', signal }),
      );
    } catch (error) {
      if (error instanceof NesteggError) throw error;
      const isTooLarge = error instanceof SourceError && error.fault === 'bad-reply';
      throw isTooLarge ? problems.badReply() : problems.unreachable();
    }
  }
}

function read<T>(schema: v.GenericSchema<unknown, T>, { status, body }: HttpResponse): T {
  const json = attempt((): unknown => JSON.parse(body));
  if (status >= 200 && status < 300) {
    const parsed = v.safeParse(schema, json, { abortEarly: true });
    if (!parsed.success) throw problems.badReply();
    return parsed.output;
  }
  if (status >= 400 && status < 500 && status !== 429 && v.is(Refusal, json)) throw refusalFor(json.error);
  throw problems.notServing({ status });
}

/** Asks the provider for both of its prices. The caller sees to it that the user has chosen it, and is not offline. */
export async function fetchPrices(
  url: string,
  transport: Transport,
  task: Task = {},
): Promise<{ in?: SwapPrice; out?: SwapPrice }> {
  const provider = new Provider(url, transport, task);
  const [payingIn, out] = await Promise.all([provider.price('in'), provider.price('out')]);
  return { in: payingIn, out };
}

const PAID = ['invoice.paid', 'invoice.settled', 'transaction.claim.pending', 'transaction.claimed'];
const LOCKED = ['transaction.mempool', 'transaction.confirmed', 'invoice.pending', ...PAID];
const OPEN = ['swap.created', 'invoice.set'];
const OVER = [
  'swap.expired',
  'invoice.expired',
  'invoice.failedToPay',
  'transaction.failed',
  'transaction.lockupFailed',
  'transaction.refunded',
];

interface Progress {
  readonly says?: Sight['providerSays'];
  readonly facts: readonly SwapFact[];
  readonly warning?: Warning;
}

/** A provider that is gone, or talks nonsense, is only a warning. */
export async function askProgress(record: SwapRecord, transport: Transport, task: Task): Promise<Progress> {
  try {
    const provider = new Provider(record.provider, transport, task, PROGRESS_TIMEOUT_MS);
    const { status, failureReason } = await provider.status(record.reference);
    if (OVER.includes(status)) {
      const failure = failureIn(status, failureReason ?? '');
      return { says: 'over', facts: record.direction === 'out' ? [{ type: 'failed', failure }] : [] };
    }
    if (record.direction === 'in' || !PAID.includes(status))
      return {
        says: LOCKED.includes(status) ? 'locked' : OPEN.includes(status) ? 'open' : undefined,
        facts: [],
      };
    const preimage = await provider.preimage(record.reference).catch(() => undefined);
    return preimage?.length === 32 && hex.encode(sha256(preimage)) === record.paymentHash
      ? { says: 'locked', facts: [{ type: 'preimage', preimage: hex.encode(preimage) }] }
      : { says: 'locked', facts: [], warning: warnings.unproven() };
  } catch (error) {
    if (hasCode(error, 'CANCELLED')) throw error;
    return { facts: [], warning: warnings.providerSilent() };
  }
}
