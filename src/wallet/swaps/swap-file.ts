/** A swap as a file of its own, for someone with no wallet. It holds the swap's secret key. */
import { sha256 } from '@noble/hashes/sha2.js';
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import * as v from 'valibot';
import { decodeText } from '../../certificate/read/decode';
import { attempt } from '../../common/attempt';
import { toJsonText } from '../../common/json';
import { StoredFact, SwapRecord as StoredSwap } from '../savings/file/swaps';
import { isSwapFile } from './is-swap-file';
import { proveRecord, swapIdOf } from './keys';
import { mayBeRevealed, withFacts, type SwapFact, type SwapRecord } from './model';
import { problems } from './problems';
import { checkProviderUrl } from './provider';

const FORMAT = 'nestegg-swap';
const VERSION = 1;

const Envelope = v.object({ format: v.literal(FORMAT), version: v.number(), swap: v.unknown() });
const Terms = v.looseObject({ facts: v.fallback(v.array(v.unknown()), []) });

export function writeSwapFile(record: SwapRecord): string {
  const plain: unknown = JSON.parse(toJsonText({ format: FORMAT, version: VERSION, swap: record }));
  return `${JSON.stringify(plain, null, 2)}\n`;
}

/** No value in the file needs a space, so whatever an editor or a mail program did to its lines can be undone. */
function jsonIn(text: string): unknown {
  const body = text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1);
  const mended = (): string =>
    body
      .replace(/^[> ]+/gm, '')
      .replace(/[“”„]/g, '"')
      .replace(/[\s\p{Cf}]/gu, '');
  return attempt((): unknown => JSON.parse(body)) ?? attempt((): unknown => JSON.parse(mended()));
}

function isSound(fact: SwapFact, { paymentHash }: SwapRecord): boolean {
  if ('hex' in fact) return attempt(() => Transaction.fromHex(fact.hex).getId()) === fact.txid;
  return fact.type !== 'preimage' || hex.encode(sha256(hex.decode(fact.preimage))) === paymentHash;
}

/** A damaged fact is passed over, and must not stop a claim or a refund: the chain can tell all that those need. */
function withSoundFacts(record: SwapRecord, found: readonly unknown[]): SwapRecord {
  const facts = found.flatMap((each) => attempt(() => v.parse(StoredFact, each)) ?? []);
  return withFacts(
    record,
    facts.filter((fact) => isSound(fact, record)),
  );
}

/** What it gives has passed a trial claim or refund. */
export function readSwapFile(input: string | Uint8Array): SwapRecord {
  const text = decodeText(input);
  const envelope = jsonIn(text);
  if (!v.is(Envelope, envelope)) throw isSwapFile(text) ? problems.damagedFile() : problems.notASwapFile();
  if (envelope.version > VERSION) throw problems.newerFile();
  const record = attempt(() => {
    const { facts, ...terms } = v.parse(Terms, envelope.swap);
    const parsed = v.parse(StoredSwap, { ...terms, facts: [] });
    proveRecord(parsed);
    const provider = checkProviderUrl(parsed.provider);
    return withSoundFacts({ ...parsed, id: swapIdOf(parsed.address), provider }, facts);
  });
  if (!record) throw problems.damagedFile();
  return record;
}

/**
 * What a wallet may take from a file, which anyone could have written. Claims and refunds would enter its ledger, so
 * the chain has to show those again. That a preimage may be out is kept, since the claim must then go on however late.
 */
export function forWallet(record: SwapRecord): SwapRecord {
  const facts = record.facts.filter(({ type }) => !['signed', 'confirmed', 'status'].includes(type));
  const isRevealed = record.direction === 'in' && mayBeRevealed(record);
  return withFacts({ ...record, facts }, isRevealed ? [{ type: 'preimage', preimage: record.preimage }] : []);
}

/** The facts that came after the file was written, one a line. Each starts a new line, in case the last write was torn. */
export function writeLog({ id }: SwapRecord, facts: readonly SwapFact[]): string {
  return facts.map((fact) => `\n${toJsonText({ id, fact })}`).join('');
}

/** A log may outlive its swap, and be taken over by another of the same file name. */
export function withLog(record: SwapRecord, log: string): SwapRecord {
  const Line = v.object({ id: v.literal(record.id), fact: v.unknown() });
  const facts = log.split('\n').map((line) => attempt(() => v.parse(Line, JSON.parse(line)).fact));
  return withSoundFacts(record, facts);
}
