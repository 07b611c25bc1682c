/** Reads BOLT 12 offers and invoices, and checks that an invoice which a stranger fetched answers an offer. */
import { concatBytes } from '@noble/hashes/utils.js';
import { hex } from '@scure/base';
import * as ecc from 'tiny-secp256k1';
import { MAX_SATS } from '../../common/amounts';
import { attempt } from '../../common/attempt';
import type { NesteggError } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import { cappedTime, checkFeatures, lightningChain, onOneLine, type Invoice } from './invoice';
import { lightningProblems } from './problems';
import {
  demand,
  invoiceDigest,
  joinParts,
  Malformed,
  readList,
  readPoint,
  readRecords,
  readTruncated,
  toUnsigned,
  type ByteReader,
  type TlvRecord,
} from './tlv';

export interface Offer {
  /** In lower case and in one piece. */
  readonly text: string;
  readonly network: NetworkId;
  /** The least that it takes. Absent where the payer chooses. */
  readonly amountMsat?: bigint;
  readonly description?: string;
  /** Whom the offer claims to be from. Nothing proves it. */
  readonly issuer?: string;
  readonly expiresAt?: number;
  /** The keys that may sign its invoices: its own or, without one, the last hop of each of its paths. */
  readonly signers: readonly string[];
}

const OFFER = {
  chains: 2n,
  metadata: 4n,
  currency: 6n,
  amount: 8n,
  description: 10n,
  features: 12n,
  expiry: 14n,
  paths: 16n,
  issuer: 18n,
  maxQuantity: 20n,
  issuerId: 22n,
};
const INVOICE = {
  ...OFFER,
  payerMetadata: 0n,
  chain: 80n,
  askedAmount: 82n,
  payerFeatures: 84n,
  quantity: 86n,
  payerId: 88n,
  payerPaths: 90n,
  paymentPaths: 160n,
  pathTerms: 162n,
  createdAt: 164n,
  lifetime: 166n,
  paymentHash: 168n,
  invoiceAmount: 170n,
  fallbacks: 172n,
  invoiceFeatures: 174n,
  nodeId: 176n,
  signature: 240n,
};
const DEFAULT_LIFETIME_SECONDS = 7200n;
const MULTI_PART_FEATURE = 16;
const NOTHING = new Uint8Array();

type Field = <T>(type: bigint, read: (value: Uint8Array) => T) => T | undefined;

const isOfferField = ({ type }: TlvRecord): boolean =>
  (type >= 1n && type <= 79n) || (type >= 1_000_000_000n && type <= 1_999_999_999n);

/** An unknown record may be skipped only if its type is odd. */
function fieldsOf(records: readonly TlvRecord[], known: Record<string, bigint>): Field {
  const types = Object.values(known);
  demand(records.every(({ type }) => type % 2n === 1n || types.includes(type)));
  return (type, read) => {
    const record = records.find((each) => each.type === type);
    return record && read(record.value);
  };
}

function orDamaged<T>(damaged: () => NesteggError, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof Malformed ? damaged() : error;
  }
}

const readNumber = (value: Uint8Array): bigint => readTruncated(value, 8);

function readMsat(value: Uint8Array): bigint {
  const msat = readNumber(value);
  demand(msat > 0n && msat <= MAX_SATS * 1000n);
  return msat;
}

function readText(value: Uint8Array): string {
  const text = attempt(() => new TextDecoder('utf-8', { fatal: true }).decode(value));
  demand(text !== undefined);
  return onOneLine(text);
}

const readChains = (value: Uint8Array): string[] =>
  readList(value, (reader) => hex.encode(Uint8Array.from(reader.take(32)).reverse()));

/** Of a blinded path, only the key of its last hop matters to someone who does not route. */
function readLastHop(reader: ByteReader): string {
  const first = reader.take(1);
  const startsAtChannel = toUnsigned(first) <= 1n;
  if (startsAtChannel) reader.take(8);
  else readPoint(concatBytes(first, reader.take(32)));
  readPoint(reader.take(33));
  const hops = Array.from({ length: reader.number(1) }, () => {
    const key = readPoint(reader.take(33));
    reader.take(reader.number(2));
    return key;
  });
  const last = hops.at(-1);
  demand(last);
  return last;
}

const readLastHops = (value: Uint8Array): string[] => readList(value, readLastHop);

/** A path's terms are two fees, its delay in blocks, two limits and its features. */
function readPathDelay(reader: ByteReader): number {
  reader.take(8);
  const blocks = reader.number(2);
  reader.take(16);
  reader.take(reader.number(2));
  return blocks;
}

function checkChain(chains: readonly string[] | undefined, network: NetworkId): void {
  const named = chains ?? [lightningChain('btc').genesis];
  if (!named.includes(lightningChain(network).genesis)) throw lightningProblems.wrongNetwork({ network });
}

export function readOffer(pasted: string, network: NetworkId): Offer {
  return orDamaged(lightningProblems.damagedOffer, () => {
    const text = joinParts(pasted);
    const records = readRecords(text, 'lno1');
    demand(records.every(isOfferField));
    const field = fieldsOf(records, OFFER);
    const lastHops = field(OFFER.paths, readLastHops) ?? [];
    const issuerId = field(OFFER.issuerId, readPoint);
    const offer = {
      text,
      network,
      amountMsat: field(OFFER.amount, readMsat),
      description: field(OFFER.description, readText),
      issuer: field(OFFER.issuer, readText),
      expiresAt: field(OFFER.expiry, (value) => cappedTime(readNumber(value))),
      signers: issuerId ? [issuerId] : lastHops,
    };
    const hasCurrency = field(OFFER.currency, readText) !== undefined;
    demand(offer.signers.length > 0);
    demand(offer.amountMsat === undefined ? !hasCurrency : offer.description !== undefined);
    checkChain(field(OFFER.chains, readChains), network);
    checkFeatures(field(OFFER.features, toUnsigned) ?? 0n, []);
    if (hasCurrency) throw lightningProblems.otherCurrency();
    return offer;
  });
}

/** Proves only that the invoice's own key signed it. `readOfferInvoice` proves whose key that is. */
export function readBolt12Invoice(given: string, network: NetworkId): Invoice {
  return orDamaged(lightningProblems.damagedInvoice, () => {
    const text = joinParts(given);
    const records = readRecords(text, 'lni1');
    const field = fieldsOf(records, INVOICE);
    const payee = field(INVOICE.nodeId, readPoint);
    const paymentHash = field(INVOICE.paymentHash, hex.encode);
    const amountMsat = field(INVOICE.invoiceAmount, readMsat);
    const createdAt = field(INVOICE.createdAt, readNumber);
    const lifetime = field(INVOICE.lifetime, (value) => readTruncated(value, 4));
    const delays = field(INVOICE.pathTerms, (value) => readList(value, readPathDelay)) ?? [];
    demand(payee && paymentHash?.length === 64 && amountMsat && createdAt !== undefined);
    demand(delays.length > 0 && delays.length === field(INVOICE.paymentPaths, readLastHops)?.length);
    demand((field(INVOICE.askedAmount, readMsat) ?? amountMsat) === amountMsat);

    const digest = invoiceDigest(records);
    const signature = field(INVOICE.signature, (value) => value) ?? NOTHING;
    if (!attempt(() => ecc.verifySchnorr(digest, hex.decode(payee).subarray(1), signature)))
      throw lightningProblems.badSignature();
    const chains = field(INVOICE.chain, readChains);
    demand(!chains || chains.length === 1);
    checkChain(chains, network);
    checkFeatures(field(INVOICE.invoiceFeatures, toUnsigned) ?? 0n, [MULTI_PART_FEATURE]);
    return {
      kind: 'bolt12',
      text,
      payee,
      paymentHash,
      amountMsat,
      createdAt: cappedTime(createdAt),
      expiresAt: cappedTime(createdAt + (lifetime ?? DEFAULT_LIFETIME_SECONDS)),
      minFinalCltv: Math.max(...delays),
      description: field(OFFER.description, readText),
    };
  });
}

export interface OfferTerms {
  readonly amountMsat: bigint;
  readonly nowSeconds: number;
}

/** What can be refused before anyone is asked for an invoice. */
export function checkOffer(offer: Offer, { amountMsat, nowSeconds }: OfferTerms): void {
  if (nowSeconds > (offer.expiresAt ?? Infinity)) throw lightningProblems.offerExpired();
  if (offer.amountMsat !== undefined && amountMsat < offer.amountMsat)
    throw lightningProblems.belowOffer({ leastMsat: offer.amountMsat });
}

const offerFields = (text: string, prefix: 'lno1' | 'lni1'): string =>
  readRecords(text, prefix)
    .filter(isOfferField)
    .map(({ bytes }) => hex.encode(bytes))
    .join('');

/** A provider fetched this invoice, and could have made it up. Whatever is wrong with it is `BAD_SWAP`. */
export function readOfferInvoice(offer: Offer, text: string, terms: OfferTerms): Invoice {
  checkOffer(offer, terms);
  const invoice = attempt(() => readBolt12Invoice(text, offer.network));
  if (!invoice || terms.nowSeconds >= invoice.expiresAt) throw lightningProblems.unusableInvoice();
  if (!offer.signers.includes(invoice.payee)) throw lightningProblems.otherSigner();
  if (offerFields(invoice.text, 'lni1') !== offerFields(offer.text, 'lno1'))
    throw lightningProblems.otherOffer();
  if (invoice.amountMsat !== terms.amountMsat)
    throw lightningProblems.otherAmount({ askedMsat: terms.amountMsat, givenMsat: invoice.amountMsat ?? 0n });
  return invoice;
}
