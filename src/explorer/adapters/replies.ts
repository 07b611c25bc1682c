/** Everything a server sends is checked here before it is used or shown. */
import { hex } from '@scure/base';
import * as v from 'valibot';
import { MAX_SATS } from '../../common/amounts';
import { attempt } from '../../common/attempt';
import { t } from '../../common/locale';
import { FIRST_TIME_LOCK } from '../../common/locks';
import { SourceError, type BroadcastReply } from '../source';

const MEGABYTE = 1_000_000;
export const MAX_SHORT_REPLY = MEGABYTE;
/** A transaction can fill a 4 MB block, and hex doubles that. */
export const MAX_TRANSACTION_REPLY = 9 * MEGABYTE;
export const MAX_LIST_REPLY = 32 * MEGABYTE;

const MAX_QUOTE_LENGTH = 200;

const wholeUpTo = (max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(max));

export const Uint32 = wholeUpTo(0xffffffff);
export const Height = wholeUpTo(FIRST_TIME_LOCK - 1);
/** Several APIs mark what is not in a block with a height below 1. */
export const SignedHeight = v.pipe(v.number(), v.integer(), v.maxValue(FIRST_TIME_LOCK - 1));
export const Hash = v.pipe(v.string(), v.trim(), v.regex(/^[0-9a-f]{64}$/i), v.toLowerCase());
export const Hex = v.pipe(
  v.string(),
  v.trim(),
  v.check((text) => text.length % 2 === 0 && !/[^0-9a-f]/i.test(text)),
  v.toLowerCase(),
);
export const Bytes = v.pipe(Hex, v.nonEmpty(), v.transform(hex.decode));
export const Sats = v.pipe(
  wholeUpTo(Number(MAX_SATS)),
  v.transform((sats) => BigInt(sats)),
);
/** A double holds every amount to well within half a satoshi, so its eight decimals are exact. */
export const CoinsAsSats = v.pipe(
  v.number(),
  v.minValue(0),
  v.maxValue(21_000_000),
  v.transform((coins) => BigInt(coins.toFixed(8).replace('.', ''))),
);
export const FeeRate = v.pipe(v.number(), v.finite());
/** From coins per 1,000 bytes to sat/vB. */
export const FeeRatePerKb = v.pipe(
  FeeRate,
  v.transform((rate) => rate * 100_000),
  v.finite(),
);

/** A server's own words, made safe for a terminal or a screen. */
export function quote(text: string): string {
  const clean = text
    .slice(0, 4 * MAX_QUOTE_LENGTH)
    .replace(/[\p{C}\s]+/gu, ' ')
    .trim();
  return clean.length > MAX_QUOTE_LENGTH ? `${clean.slice(0, MAX_QUOTE_LENGTH).trimEnd()}…` : clean;
}

export function check<T>(schema: v.GenericSchema<unknown, T>, value: unknown): T {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  throw new SourceError('bad-reply', t`Its reply is not what this kind of server sends.`);
}

/** `undefined` for what is not JSON, which then fails its schema. */
export function parseJson(text: string): unknown {
  return attempt((): unknown => JSON.parse(text));
}

const WrappedError = v.object({ code: v.number(), message: v.optional(v.string(), '') });

/** Digs the node's own reason out of the wrappings that servers put around it. */
export function rejection(text: string, rpcCode?: number): BroadcastReply {
  const [, code, inner = text] = /^sendrawtransaction RPC error ?(-\d{1,6})?: (.*)$/s.exec(text) ?? [];
  const wrapped = parseJson(inner);
  if (v.is(WrappedError, wrapped)) {
    return { outcome: 'rejected', reason: quote(wrapped.message ?? ''), rpcCode: wrapped.code };
  }
  const reason = inner
    .replace(/^the transaction was rejected by network rules\./, '')
    .replace(/\n\[[0-9a-f]*\]\s*$/, '');
  return { outcome: 'rejected', reason: quote(reason), rpcCode: code ? Number(code) : rpcCode };
}
