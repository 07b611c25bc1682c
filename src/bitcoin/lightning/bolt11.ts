/** Reads and verifies a BOLT 11 invoice. */
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { bech32, hex } from '@scure/base';
import * as ecc from 'tiny-secp256k1';
import { MAX_SATS } from '../../common/amounts';
import { attempt } from '../../common/attempt';
import type { NetworkId } from '../../common/networks';
import {
  cappedTime,
  checkFeatures,
  lightningChain,
  MAX_PASTED_LENGTH,
  onOneLine,
  type Invoice,
} from './invoice';
import { lightningProblems } from './problems';

/** Five bits each. */
type Words = readonly number[];

const TAGS = { hash: 1, features: 5, expiry: 6, text: 13, secret: 16, payee: 19, textHash: 23, cltv: 24 };
const TIMESTAMP_WORDS = 7;
const SIGNATURE_WORDS = 104;
const DEFAULT_EXPIRY_SECONDS = 3600n;
const DEFAULT_CLTV = 18n;
/** Variable onions, payment secrets, multi-part payments, blinded routes, attribution data, metadata. */
const KNOWN_FEATURES = [8, 14, 16, 24, 36, 48];
/** In tenths of a millisatoshi, which is what `p` counts. */
const UNITS: Readonly<Record<string, bigint>> = {
  '': 10n ** 12n,
  m: 10n ** 9n,
  u: 10n ** 6n,
  n: 1000n,
  p: 1n,
};

const { damagedInvoice } = lightningProblems;

const toNumber = (words: Words): bigint => words.reduce((sum, word) => (sum << 5n) | BigInt(word), 0n);

/** Zero bits fill the last byte. */
function toPaddedBytes(words: Words): Uint8Array {
  const filler = new Array<number>((8 - (words.length % 8)) % 8).fill(0);
  return bech32.fromWords([...words, ...filler]).subarray(0, Math.ceil((words.length * 5) / 8));
}

const toBytes = (words: Words): Uint8Array =>
  toPaddedBytes(words).subarray(0, Math.floor((words.length * 5) / 8));

function readAmount(digits: string | undefined, unit: string): bigint | undefined {
  if (digits === undefined) return undefined;
  const scale = UNITS[unit];
  if (!scale) throw damagedInvoice();
  const tenths = BigInt(digits) * scale;
  if (tenths % 10n !== 0n || tenths > MAX_SATS * 10_000n) throw damagedInvoice();
  return tenths === 0n ? undefined : tenths / 10n;
}

/** Nodes disagree on which of two fields counts, so a repeat could make a provider pay what we did not check. */
function readFields(words: Words): Map<number, Words> {
  const fields = new Map<number, Words>();
  for (let at = 0; at < words.length;) {
    const tag = Number(toNumber(words.slice(at, at + 1)));
    const end = at + 3 + Number(toNumber(words.slice(at + 1, at + 3)));
    const isRepeat = fields.has(tag) && Object.values(TAGS).includes(tag);
    if (end > words.length || isRepeat) throw damagedInvoice();
    fields.set(tag, words.slice(at + 3, end));
    at = end;
  }
  return fields;
}

function fixedField(words: Words | undefined, bytes: number): Uint8Array | undefined {
  if (words && words.length !== Math.ceil((bytes * 8) / 5)) throw damagedInvoice();
  return words && toBytes(words);
}

function signer(digest: Uint8Array, signature: Uint8Array, named: Uint8Array | undefined): Uint8Array {
  const compact = signature.subarray(0, 64);
  const recoveryId = signature[64] as ecc.RecoveryIdType;
  const key = attempt(() => {
    if (named) return ecc.verify(digest, named, compact, true) ? named : undefined;
    return recoveryId <= 3 ? ecc.recover(digest, compact, recoveryId, true) : undefined;
  });
  if (!key) throw lightningProblems.badSignature();
  return key;
}

export function readBolt11(text: string, network: NetworkId): Invoice {
  const { invoicePrefix } = lightningChain(network);
  const decoded = bech32.decodeUnsafe(text, MAX_PASTED_LENGTH);
  if (!decoded || decoded.words.length < TIMESTAMP_WORDS + SIGNATURE_WORDS) throw damagedInvoice();
  const [, currency, digits, unit = ''] = /^ln([a-z]+)(?:(\d{1,20})([munp]?))?$/.exec(decoded.prefix) ?? [];
  if (!currency) throw damagedInvoice();
  if (currency !== invoicePrefix) throw lightningProblems.wrongNetwork({ network });

  const signed = decoded.words.slice(0, -SIGNATURE_WORDS);
  const fields = readFields(signed.slice(TIMESTAMP_WORDS));
  const numberAt = (tag: number, otherwise: bigint): bigint => {
    const words = fields.get(tag);
    return words ? toNumber(words) : otherwise;
  };
  const paymentHash = fixedField(fields.get(TAGS.hash), 32);
  const description = fields.get(TAGS.text);
  const descriptionHash = fixedField(fields.get(TAGS.textHash), 32);
  const hasSecret = fixedField(fields.get(TAGS.secret), 32) !== undefined;
  if (!paymentHash || !hasSecret || !description === !descriptionHash) throw damagedInvoice();

  const payee = signer(
    sha256(concatBytes(utf8ToBytes(decoded.prefix), toPaddedBytes(signed))),
    toBytes(decoded.words.slice(-SIGNATURE_WORDS)),
    fixedField(fields.get(TAGS.payee), 33),
  );
  checkFeatures(numberAt(TAGS.features, 0n), KNOWN_FEATURES);
  const createdAt = toNumber(signed.slice(0, TIMESTAMP_WORDS));
  const minFinalCltv = numberAt(TAGS.cltv, DEFAULT_CLTV);
  if (minFinalCltv > 0xffff_ffffn) throw damagedInvoice();
  return {
    kind: 'bolt11',
    text: text.toLowerCase(),
    payee: hex.encode(payee),
    paymentHash: hex.encode(paymentHash),
    amountMsat: readAmount(digits, unit),
    createdAt: Number(createdAt),
    expiresAt: cappedTime(createdAt + numberAt(TAGS.expiry, DEFAULT_EXPIRY_SECONDS)),
    minFinalCltv: Number(minFinalCltv),
    description: description && onOneLine(new TextDecoder().decode(toBytes(description))),
    descriptionHash: descriptionHash && hex.encode(descriptionHash),
  };
}
