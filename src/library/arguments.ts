/** Checks what a program hands in. An unknown field is refused, since a misspelt one could lose coins unnoticed. */
import * as v from 'valibot';
import { attempt } from '../common/attempt';
import { NesteggError, toErrorInfo } from '../common/errors';
import { GIFT_DESIGNS } from '../common/gift';
import { SIMPLE_KINDS } from '../common/kinds';
import type { LockChoice } from '../common/locks';
import { REAL_NETWORK_IDS } from '../common/networks';
import { faultOf } from '../common/schema-fault';

const text = v.optional(v.string());
const flag = v.optional(v.boolean());
const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const network = v.picklist(REAL_NETWORK_IDS);
const signal = v.optional(v.instance(AbortSignal));
const isTimeZone = (timeZone: string): boolean =>
  attempt(() => new Intl.DateTimeFormat('en', { timeZone })) !== undefined;

const lockFields = { until: v.optional(v.union([v.string(), v.date()])), height: v.optional(whole) };
const lock = v.pipe(v.strictObject(lockFields), v.transform(lockOf));
const newLock = { network: v.optional(network, 'btc'), allowPast: flag, allowDistant: flag };
const greeting = v.optional(v.string(), '');

export function lockOf({ until, height }: { until?: string | Date; height?: number }): LockChoice {
  if ((until === undefined) === (height === undefined))
    throw new NesteggError('BAD_INPUT', 'Give either until or height.');
  if (until === undefined) return { height: String(height) };
  return { until: typeof until === 'string' ? until : `${until.toISOString().slice(0, -5)}Z` };
}

export const NewVault = v.strictObject({
  ...newLock,
  ...lockFields,
  kind: v.optional(v.picklist(SIMPLE_KINDS)),
  publicKey: text,
  deviceKey: text,
  passphrase: text,
  gift: v.optional(
    v.strictObject({
      recipient: greeting,
      giver: greeting,
      occasion: greeting,
      message: greeting,
      design: v.optional(v.picklist(GIFT_DESIGNS), 'classic'),
    }),
  ),
});

export const NewPlan = v.strictObject({
  ...newLock,
  plan: v.variant('kind', [
    v.strictObject({ kind: v.literal('guardian'), lock }),
    v.strictObject({ kind: v.literal('take-back'), lock, takeBackLock: lock }),
    v.strictObject({ kind: v.literal('inheritance'), delay: v.string() }),
    v.strictObject({ kind: v.literal('heir'), lock, heirLock: lock }),
    v.strictObject({ kind: v.literal('dated-inheritance'), heirLock: lock }),
    v.strictObject({ kind: v.literal('shared'), lock, threshold: whole }),
  ]),
  keys: v.optional(v.array(v.nullable(v.string())), [null, null]),
});

export const Renewal = v.strictObject({
  heirLock: lock,
  newHeirKey: flag,
  allowPast: flag,
  allowDistant: flag,
});

export const ReadOptions = v.strictObject({ network: v.optional(network) });

export const PageOptions = v.strictObject({
  ...ReadOptions.entries,
  part: v.optional(v.picklist(['full', 'public']), 'full'),
  paper: v.optional(v.picklist(['A4', 'Letter']), 'A4'),
  timeZone: v.optional(v.pipe(v.string(), v.check(isTimeZone))),
});

const source = v.union([
  v.pipe(
    v.string(),
    v.transform((url) => ({ url })),
  ),
  v.strictObject({ url: v.string(), cookieFile: text, user: text, password: text }),
]);

export const SourceOptions = v.strictObject({
  ...ReadOptions.entries,
  // An empty list must not mean the public servers.
  sources: v.optional(v.pipe(v.array(source), v.nonEmpty())),
  proxy: v.optional(
    v.strictObject({ host: v.string(), port: v.pipe(whole, v.minValue(1), v.maxValue(65_535)) }),
  ),
  signal,
});

export const RedemptionRequest = v.strictObject({
  ...SourceOptions.entries,
  certificates: v.tupleWithRest([v.string()], v.string()),
  to: v.string(),
  feeRate: v.optional(v.union([v.number(), v.picklist(['slow', 'normal', 'fast'])]), 'normal'),
  allowHighFee: flag,
  part: v.optional(
    v.strictObject({
      amountSats: v.pipe(
        whole,
        v.transform((sats) => BigInt(sats)),
      ),
      restTo: v.string(),
    }),
  ),
  passphrase: text,
});

export const SendOptions = v.strictObject({ signal });

export function checked<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  const { field, message } = faultOf(result.issues[0]);
  throw new NesteggError('BAD_INPUT', message, { field });
}

export const checkedText = (value: unknown): string => checked(v.string(), value);

/** Another library's error can quote a key, so only ours get out. */
export function guarded<Args extends unknown[], Result>(
  work: (...args: Args) => Promise<Result>,
): (...args: Args) => Promise<Result> {
  return (...args) =>
    work(...args).catch((error: unknown) => {
      const { code, message, values } = toErrorInfo(error);
      throw new NesteggError(code, message, values);
    });
}
