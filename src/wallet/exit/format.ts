/** The JSON that Arkade's SDK exports for a unilateral exit, version 1. Nothing in it is believed yet. */
import * as v from 'valibot';
import { MAX_SATS } from '../../common/amounts';
import { attempt } from '../../common/attempt';
import { t } from '../../common/locale';
import { problems } from './problems';

/** Each level needs a block, so this many would take days. The text's own limit of 1 MB holds about as many. */
export const MAX_STEPS = 500;

export const NETWORK_NAMES = {
  bitcoin: 'btc',
  testnet: 'btc-testnet3',
  signet: 'btc-signet',
  mutinynet: 'btc-mutinynet',
  regtest: 'btc-regtest',
} as const;

const Whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const Sats = v.pipe(Whole, v.maxValue(Number(MAX_SATS)));
const Text = v.pipe(v.string(), v.toLowerCase());
const Delay = v.object({ type: v.picklist(['blocks', 'seconds']), value: Whole });
const parent = { parentTxid: Text, parentHex: Text };

const Step = v.variant('kind', [
  v.object({ kind: v.literal('broadcast'), txid: Text, hex: Text }),
  v.object({ kind: v.literal('package'), ...parent, childTxid: Text, childHex: Text }),
  v.object({ kind: v.literal('bump'), ...parent }),
  v.object({
    kind: v.literal('sweep'),
    vtxo: Text,
    txid: Text,
    hex: Text,
    dependsOnTxid: Text,
    delay: Delay,
  }),
]);

const Package = v.object({
  version: v.literal(1),
  mode: v.optional(v.picklist(['funded', 'graph'])),
  network: v.picklist(Object.keys(NETWORK_NAMES) as (keyof typeof NETWORK_NAMES)[]),
  validUntil: v.nullish(v.pipe(Whole, v.maxValue(0xffff_ffff))),
  feeRate: v.pipe(v.number(), v.gtValue(0), v.maxValue(100_000)),
  sweepAddress: v.string(),
  totals: v.object({ recoveredSats: Sats }),
  vtxos: v.array(v.object({ outpoint: Text, value: v.optional(Sats) })),
  steps: v.array(Step),
});

export type StatedPackage = v.InferOutput<typeof Package>;
export type StatedStep = v.InferOutput<typeof Step>;

/** A name from the file is repeated only if it is too short to be a secret or an instruction. */
const named = (value: string | number): string =>
  /^[\w.-]{1,20}$/.test(String(value)) ? String(value) : '?';

function refusalFor(issue: v.BaseIssue<unknown>): Error {
  const path = v.getDotPath(issue) ?? '';
  const { input } = issue;
  if (typeof input === 'string' || typeof input === 'number') {
    if (path === 'version' && typeof input === 'number')
      return problems.newer({ what: t`version ${named(input)}` });
    if (path === 'mode') return problems.newer({ what: t`the mode “${named(input)}”` });
    if (path === 'network') return problems.newer({ what: t`the network “${named(input)}”` });
    if (path.endsWith('.kind')) return problems.newer({ what: t`a step of the kind “${named(input)}”` });
  }
  return problems.badField({ field: path });
}

/** No value that counts has a space in it, so what mail programs and editors add can all be dropped. */
function jsonIn(text: string): unknown {
  const plain = text
    .normalize('NFKC')
    .replace(/[“”„]/g, '"')
    .replace(/^[^\S\r\n]*>[> ]*/gm, '')
    .replace(/[\s\p{Cf}\p{Cc}]/gu, '');
  const start = /\{(?=")/.exec(plain)?.index;
  return attempt((): unknown => JSON.parse(plain.slice(start, plain.lastIndexOf('}') + 1)));
}

export function readStatedPackage(text: string): StatedPackage {
  const json = jsonIn(text);
  if (!v.is(v.object({ version: v.unknown() }), json)) throw problems.damaged();
  if (v.is(v.object({ steps: v.pipe(v.array(v.unknown()), v.minLength(MAX_STEPS + 1)) }), json))
    throw problems.tooManySteps({ limit: MAX_STEPS });
  const read = v.safeParse(Package, json, { abortEarly: true });
  if (!read.success) throw refusalFor(read.issues[0]);
  return read.output;
}

/** The same package without its funding and its fee children, for a fee vault to pay in their place. */
export function inGraphMode(text: string): string {
  const stated = readStatedPackage(text);
  const steps = stated.steps.flatMap((step): StatedStep | [] => {
    if (step.kind === 'broadcast') return [];
    return step.kind === 'package'
      ? { kind: 'bump', parentTxid: step.parentTxid, parentHex: step.parentHex }
      : step;
  });
  return JSON.stringify({ ...stated, mode: 'graph', steps });
}
