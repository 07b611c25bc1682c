/**
 * Finds raw transactions and deposit receipts in what people save: bytes, hex however it is wrapped or quoted, and the
 * JSON of a node or an explorer. Whatever looks like part of a transaction is either read whole or refused.
 */
import { base64, hex } from '@scure/base';
import { isPsbt } from '../../bitcoin/psbt/format';
import { decodeText, MAX_TEXT_LENGTH, startsWith } from '../../certificate/read/decode';
import { unwrap } from '../../certificate/read/unwrap';
import { attempt } from '../../common/attempt';
import { t } from '../../common/locale';
import { pacer, type Task } from '../../common/task';
import type { Input } from '../open';
import { pictureFormat } from '../pictures/scan-picture';
import { problems } from './problems';
import { transactionAtStart, type RawTransaction } from './raw-transaction';
import { readReceipt, RECEIPT_FORMAT, type Receipt } from './receipt';

/** What one file or text holds. The receipts' own transactions are not repeated in `transactions`. */
export interface Deposits {
  readonly transactions: readonly RawTransaction[];
  readonly receipts: readonly Receipt[];
}

/** The hex of a transaction that fills a whole block. */
const MAX_MEGABYTES = 8;

/** Longer than an id with a date beside it, and shorter than any transaction. */
const MIN_DIGITS = 100;

const GAPS = /[\s\p{Cf}\0>]+/gu;
const CURLY_QUOTES = /[“”„‟«»]/g;
/** Whoever takes a spent deposit out of a receipt by hand leaves one. */
const TRAILING_COMMAS = /,(?=[\]}])/g;
const USUAL_VERSION = /^0[1-3]000000/;
/** Alone, in a link, or under its label. A script or a key may have 64 digits too. */
const ONLY_AN_ID = /^\s{0,99}[0-9a-f]{64}\s*$|(?:tx|txid|transaction|hash)\W{1,9}[0-9a-f]{64}\b/i;
const DOCUMENTS = ['%PDF-', 'PK\x03\x04', '\xd0\xcf\x11\xe0'];

type Pace = () => Promise<void>;

export async function readDeposits(input: Input, task: Task = {}): Promise<Deposits> {
  if (input.length > MAX_MEGABYTES * 1e6) throw problems.tooLarge({ megabytes: MAX_MEGABYTES });
  if (isPsbt(input)) throw problems.psbt();
  const step = pacer(task, t`Reading the deposits`, 0);
  const pace = (): Promise<void> => step(0);
  if (typeof input !== 'string') {
    if (DOCUMENTS.some((start) => startsWith(input, start)) || pictureFormat(input))
      throw problems.document();
    if (isBinary(input)) return { transactions: await fromBytes(input, pace), receipts: [] };
  }

  const text = textOf(input);
  const { records, rest } = splitRecords(text);
  if (rest.replace(GAPS, '').includes(RECEIPT_FORMAT)) throw problems.damagedReceipt();
  const found = [await fromLooseText(rest, pace)];
  const receipts = [];
  for (const record of records) {
    if (record['format'] === RECEIPT_FORMAT) receipts.push(await readReceipt(record, pace));
    else found.push(await fromRecord(record, pace));
  }
  const transactions = found.flat();
  if (transactions.length > 0 || receipts.length > 0) return { transactions, receipts };
  throw ONLY_AN_ID.test(text) ? problems.onlyAnId() : problems.noTransaction();
}

export async function readAllDeposits(inputs: readonly Input[], task: Task = {}): Promise<Deposits[]> {
  const read = [];
  for (const input of inputs) read.push(await readDeposits(input, task));
  return read;
}

/** A transaction starts with a small version number in four bytes, as no text does. */
function isBinary(bytes: Uint8Array): boolean {
  return startsWith(bytes, '\0\0\0', 1) && (bytes[0] ?? 0) < 9;
}

async function fromBytes(bytes: Uint8Array, pace: Pace): Promise<RawTransaction[]> {
  const transactions = [];
  let rest = bytes;
  // A shell may have added a line break.
  while (!rest.every((byte) => byte === 0x0a || byte === 0x0d)) {
    const transaction = transactionAtStart(rest);
    if (!transaction) throw problems.damaged();
    transactions.push(transaction);
    rest = rest.subarray(transaction.bytes.length);
    await pace();
  }
  return transactions;
}

function textOf(input: Input): string {
  if (input.length <= MAX_TEXT_LENGTH) return unwrap(decodeText(input)).text;
  // That is past what the certificates' reader takes. Its zero bytes aside, UTF-16 spells hex as UTF-8 does.
  return typeof input === 'string' ? input : new TextDecoder().decode(input.filter(Boolean));
}

type JsonRecord = Readonly<Record<string, unknown>>;

/** Takes the JSON objects out of a text. No value that we need has a gap in it, so a wrapped line does no harm. */
function splitRecords(text: string): { records: JsonRecord[]; rest: string } {
  const [records, rest]: [JsonRecord[], string[]] = [[], []];
  let [depth, start, done] = [0, 0, 0];
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    if (brace === '{' && depth++ === 0) start = index;
    if (brace !== '}' || depth === 0 || --depth > 0 || index - start < MIN_DIGITS) continue;
    const json = text
      .slice(start, index + 1)
      .replace(GAPS, '')
      .replace(CURLY_QUOTES, '"')
      .replace(TRAILING_COMMAS, '');
    const record = attempt(() => JSON.parse(json) as JsonRecord);
    if (!record) continue;
    records.push(record);
    rest.push(text.slice(done, start));
    done = index + 1;
  }
  return { records, rest: [...rest, text.slice(done)].join('|') };
}

/** Each API has its own name for the raw transaction, and lists scripts in hex beside it. */
async function fromRecord(record: JsonRecord, pace: Pace): Promise<RawTransaction[]> {
  const found = [];
  const values: unknown[] = [record];
  for (const value of values) {
    if (typeof value === 'object' && value) for (const inner of Object.values(value)) values.push(inner);
    if (typeof value === 'string' && value.length >= MIN_DIGITS && USUAL_VERSION.test(value))
      found.push(await fromLooseText(value, pace));
  }
  return found.flat();
}

async function fromLooseText(text: string, pace: Pace): Promise<RawTransaction[]> {
  const decoded = attempt(() => base64.decode(text.replace(GAPS, '')));
  if (decoded && isBinary(decoded)) return fromBytes(decoded, pace);

  const found = [];
  // A line that was wrapped, or bytes with gaps between them, make one run.
  let run: string[] = [];
  for (const [piece] of `${text.replace(/\b0x/gi, '').replace(GAPS, ' ')}|`.matchAll(/[0-9a-z]+|[^ ]/gi)) {
    if (/^[0-9a-f]+$/i.test(piece)) run.push(piece);
    else if (USUAL_VERSION.test(piece) || piece.match(/[0-9a-f]{40}/gi)?.[2]) throw problems.damaged();
    else if (run.length > 0) {
      found.push(await fromRun(run, pace));
      run = [];
    }
    await pace();
  }
  return found.flat();
}

/** A run may hold several transactions, and stray words that happen to be hex, such as an id or a year. */
async function fromRun(words: readonly string[], pace: Pace): Promise<RawTransaction[]> {
  const digits = words.join('');
  const decode = (from: number): Uint8Array =>
    hex.decode(digits.slice(from, digits.length - ((digits.length - from) % 2)));
  const [even, odd] = digits.length < MIN_DIGITS ? [] : [decode(0), decode(1)];
  const transactions = [];
  let [start, readTo, strays] = [0, 0, 0];
  for (const { length } of words) {
    const end = start + length;
    for (let at = Math.max(start, readTo); at < end; at = readTo) {
      const looksLikeOne = USUAL_VERSION.test(digits.slice(at, at + 8));
      const bytes = (at % 2 === 0 ? even : odd)?.subarray(at >> 1);
      const transaction = bytes && (looksLikeOne || at === 0) ? transactionAtStart(bytes) : undefined;
      // Digits that are left over in the middle of a word mean that some were added.
      if (!transaction && (looksLikeOne || at > start)) throw problems.damaged();
      strays = transaction ? 0 : strays + length;
      if (strays >= MIN_DIGITS) throw problems.damaged();
      if (transaction) transactions.push(transaction);
      readTo = transaction ? at + 2 * transaction.bytes.length : end;
      await pace();
    }
    start = end;
  }
  return transactions;
}
