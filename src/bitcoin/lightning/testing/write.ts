/** Writes the invoices and offers that no honest node would. What honest ones write, LDK judges. */
import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { bech32, hex } from '@scure/base';
import * as ecc from 'tiny-secp256k1';
import { invoiceDigest, readRecords } from '../tlv';

export const secretOf = (fill: number): Uint8Array => new Uint8Array(32).fill(fill);
export const pointOf = (secret: Uint8Array): Uint8Array => ecc.pointFromScalar(secret, true)!;

export const wordsOf = (value: number | bigint, count = 0): number[] =>
  Array.from(value.toString(32).padStart(count, '0'), (digit) => parseInt(digit, 32));

/** A field's letter, and its bytes or its words. */
export type Field = readonly [letter: string, data: Uint8Array | number[]];

export const CREATED_AT = 1_800_000_000;
export const PLAIN_FIELDS: readonly Field[] = [
  ['p', secretOf(0xaa)],
  ['s', secretOf(0xbb)],
  ['d', utf8ToBytes('Tea')],
];

export function writeBolt11(prefix: string, fields = PLAIN_FIELDS, secret = secretOf(1)): string {
  const words = wordsOf(CREATED_AT, 7);
  for (const [letter, data] of fields) {
    const body = Array.isArray(data) ? data : bech32.toWords(data);
    words.push('qpzry9x8gf2tvdw0s3jn54khce6mua7l'.indexOf(letter), ...wordsOf(body.length, 2), ...body);
  }
  const bits = words.map((word) => word.toString(2).padStart(5, '0')).join('');
  const bytes = Uint8Array.from(bits.match(/.{1,8}/g)!, (byte) => parseInt(byte.padEnd(8, '0'), 2));
  const { signature, recoveryId } = ecc.signRecoverable(
    sha256(concatBytes(utf8ToBytes(prefix), bytes)),
    secret,
  );
  return bech32.encode(prefix, [...words, ...bech32.toWords(Uint8Array.of(...signature, recoveryId))], false);
}

/** By type. An undefined one is left out. */
export type Records = Record<number, Uint8Array | undefined>;

export function bytesOf(value: number | bigint, size = 0): Uint8Array {
  const digits = value.toString(16).padStart(size * 2, '0');
  return hex.decode(digits.length % 2 ? `0${digits}` : digits);
}

function bigSize(value: number): Uint8Array {
  if (value < 0xfd) return Uint8Array.of(value);
  return value <= 0xffff
    ? Uint8Array.of(0xfd, ...bytesOf(value, 2))
    : Uint8Array.of(0xfe, ...bytesOf(value, 4));
}

export const writeStream = (prefix: string, stream: Uint8Array): string =>
  bech32.encode(prefix, bech32.toWords(stream), false).slice(0, -6);

export function writeRecords(prefix: 'lno' | 'lni', records: Records): string {
  const parts = Object.entries(records).flatMap(([type, value]) =>
    value ? [bigSize(Number(type)), bigSize(value.length), value] : [],
  );
  return writeStream(prefix, concatBytes(...parts));
}

export function writeBolt12Invoice(records: Records, secret: Uint8Array): string {
  const unsigned = { 176: pointOf(secret), ...records };
  const digest = invoiceDigest(readRecords(writeRecords('lni', unsigned), 'lni1'));
  return writeRecords('lni', { ...unsigned, 240: ecc.signSchnorr(digest, secret) });
}

/** The same invoice, but naming another node, and properly signed by that node. */
export function resignInvoice(text: string, secret: Uint8Array): string {
  const records = Object.fromEntries(
    readRecords(text, 'lni1').map(({ type, value }) => [Number(type), value]),
  );
  return writeBolt12Invoice({ ...records, 176: pointOf(secret) }, secret);
}
