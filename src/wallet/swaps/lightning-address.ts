/** Gets an invoice from the server behind a Lightning address or an LNURL (LUD-06, LUD-16). */
import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { hex } from '@scure/base';
import * as v from 'valibot';
import { readBolt11 } from '../../bitcoin/lightning/bolt11';
import { isLoopback, isOnion, type LightningAddress } from '../../bitcoin/lightning/destination';
import { onOneLine, type Invoice } from '../../bitcoin/lightning/invoice';
import { attempt } from '../../common/attempt';
import { hasCode } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import { throwIfCancelled, type Task } from '../../common/task';
import { scoped } from '../../explorer/pool/waiting';
import type { HttpResponse, Transport } from '../../explorer/transport';
import { lightningAddressProblems as problems } from './lightning-address-problems';

export interface AddressRequest {
  readonly address: LightningAddress;
  readonly network: NetworkId;
  readonly amountMsat: bigint;
  readonly nowSeconds: number;
}

/** The metadata may hold a picture of 137 kB. */
const MAX_REPLY_BYTES = 300_000;
const MAX_DESCRIPTION_LENGTH = 639;
/** Tor is slow, and some servers wake the payee's phone for the invoice. */
const TIMEOUT_MS = 45_000;
/** People with a domain of their own often forward it to their wallet's server. */
const MAX_REDIRECTS = 3;
const PRIVATE_NAME = /\.(localhost|local|localdomain|internal|intranet|lan|home|corp|private|arpa)$/;

const Msat = v.pipe(
  v.number(),
  v.finite(),
  v.minValue(0),
  v.transform((msat) => BigInt(Math.floor(msat))),
);
const Terms = v.object({
  tag: v.literal('payRequest'),
  callback: v.string(),
  minSendable: Msat,
  maxSendable: Msat,
  metadata: v.string(),
});
const Metadata = v.array(v.looseTuple([v.string(), v.unknown()]));
const InvoiceReply = v.object({ pr: v.string() });

/**
 * No IP address passes, in any spelling, since `URL` has put it in its one form. A public name may still resolve
 * to a private address, but the server there lacks that name's certificate, and so is sent no request.
 */
function isPublicHttps({ protocol, hostname }: URL): boolean {
  const name = hostname.replace(/\.+$/, '');
  return protocol === 'https:' && /\.[a-z][a-z0-9-]*$/.test(name) && !PRIVATE_NAME.test(name);
}

function checkUrl(url: URL | undefined, { address, network }: AddressRequest, transport: Transport): URL {
  const { name } = address;
  if (!url || url.username || url.password || !['http:', 'https:'].includes(url.protocol))
    throw problems.unsafe({ name });
  // Without Tor an onion name goes to the local resolver, and whoever answers there could name the payee.
  if (isOnion(url) && !transport.usesProxy) throw problems.needsTor({ name });
  const isOwnTestServer =
    network === 'btc-regtest' && isLoopback(url) && url.host === new URL(address.url).host;
  if (!isOnion(url) && !isOwnTestServer && !isPublicHttps(url)) throw problems.unsafe({ name });
  return url;
}

async function get(url: URL, name: string, transport: Transport, task: Task): Promise<HttpResponse> {
  const unreachable = (): Error => problems.unreachable({ name });
  try {
    return await scoped(
      { parents: [task.signal], timeout: { ms: TIMEOUT_MS, error: unreachable } },
      (signal) => transport.http({ url: url.href, method: 'GET', maxBytes: MAX_REPLY_BYTES, signal }),
    );
  } catch {
    throwIfCancelled(task);
    throw unreachable();
  }
}

/** Undefined where the reply is not JSON. */
async function getJson(
  first: string,
  request: AddressRequest,
  transport: Transport,
  task: Task,
): Promise<unknown> {
  const { name } = request.address;
  let url = attempt(() => new URL(first));
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const asked = checkUrl(url, request, transport);
    const { status, headers, body } = await get(asked, name, transport, task);
    const next = headers['location'];
    if (status >= 500 || status === 429) break;
    if (status < 300 || status >= 400 || !next) return attempt((): unknown => JSON.parse(body));
    url = attempt(() => new URL(next, asked));
  }
  throw problems.unreachable({ name });
}

function descriptionIn(metadata: string): string | undefined {
  const entries = attempt(() => v.parse(Metadata, JSON.parse(metadata)));
  const text = entries?.find(([type]) => type === 'text/plain')?.[1];
  return typeof text === 'string' ? onOneLine(text.slice(0, MAX_DESCRIPTION_LENGTH)) : undefined;
}

function withAmount(callback: string, amountMsat: bigint): string {
  const [base = ''] = callback.split('#');
  return `${base}${base.includes('?') ? '&' : '?'}amount=${amountMsat}`;
}

function checkInvoice(text: string, metadata: string, request: AddressRequest): Invoice {
  const { name } = request.address;
  let invoice: Invoice;
  try {
    invoice = readBolt11(text, request.network);
  } catch (error) {
    throw hasCode(error, 'BAD_ADDRESS') ? problems.badInvoice({ name }) : error;
  }
  if (request.nowSeconds >= invoice.expiresAt) throw problems.badInvoice({ name });
  // Some nodes cannot put a hash in an invoice. The same server sends both, so its absence hides nothing.
  const hash = hex.encode(sha256(utf8ToBytes(metadata)));
  if (invoice.amountMsat !== request.amountMsat || (invoice.descriptionHash ?? hash) !== hash)
    throw problems.otherPayment({ name });
  return invoice;
}

/** The invoice is for exactly the amount asked, and has not expired. The caller keeps to "offline". */
export async function resolveLightningAddress(
  request: AddressRequest,
  transport: Transport,
  task: Task = {},
): Promise<Invoice> {
  const { address, amountMsat } = request;
  const { name } = address;
  const terms = v.safeParse(Terms, await getJson(address.url, request, transport, task));
  if (!terms.success) throw problems.unknown({ name });
  const { callback, metadata, minSendable: leastMsat, maxSendable: mostMsat } = terms.output;
  const description = descriptionIn(metadata);
  if (description === undefined || leastMsat > mostMsat) throw problems.unknown({ name });
  if (amountMsat < leastMsat || amountMsat > mostMsat)
    throw problems.outOfBounds({ name, leastMsat, mostMsat });

  const answer = await getJson(withAmount(callback, amountMsat), request, transport, task);
  const reply = v.safeParse(InvoiceReply, answer);
  if (!reply.success) throw problems.refused({ name });
  return { ...checkInvoice(reply.output.pr, metadata, request), description };
}
