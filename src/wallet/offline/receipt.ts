/** The deposit receipt: a file with a vault's funding transactions, and no secret. Its format is permanent. */
import { hex } from '@scure/base';
import * as v from 'valibot';
import { NETWORK_IDS, type NetworkId } from '../../common/networks';
import { MAX_RANGE } from '../redeem/holdings';
import { problems } from './problems';
import { transactionAtStart, type RawTransaction } from './raw-transaction';

export const RECEIPT_FORMAT = 'nestegg-deposit-receipt';
const VERSION = 1;

/** For whoever finds the file. It stays in English, like the field names. */
const ABOUT =
  'Keep this with the certificate. It holds no secret. With both, Nestegg can redeem when no server is left.';

export interface Receipt<Held = RawTransaction> {
  readonly network: NetworkId;
  readonly address: string;
  /** For a ranged descriptor: how many indexes take in all of its deposits. */
  readonly range?: number;
  /** As `txid:vout`: outputs of these transactions that paid the vault, and were already spent. */
  readonly spent: readonly string[];
  readonly transactions: readonly Held[];
}

export function writeReceipt(receipt: Receipt<{ txid: string; hex: string }>, now: number): string {
  const { network, address, range, spent, transactions } = receipt;
  const saved = new Date(now).toISOString().slice(0, 10);
  const fields = { format: RECEIPT_FORMAT, version: VERSION, about: ABOUT, saved, network, address, range };
  return `${JSON.stringify({ ...fields, spent, transactions }, null, 2)}\n`;
}

const lowerCase = (pattern: RegExp): v.GenericSchema<string> =>
  v.pipe(v.string(), v.toLowerCase(), v.regex(pattern));

const schema = v.object({
  version: v.picklist([VERSION, String(VERSION)]),
  network: v.picklist(NETWORK_IDS),
  address: v.string(),
  range: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MAX_RANGE))),
  spent: v.array(lowerCase(/^[0-9a-f]{64}:\d{1,10}$/)),
  transactions: v.pipe(
    v.array(v.object({ txid: lowerCase(/^[0-9a-f]{64}$/), hex: lowerCase(/^[0-9a-f]+$/) })),
    v.nonEmpty(),
  ),
});

/** Each transaction is checked against its id, so that damage is named here and not by the network. */
export async function readReceipt(json: unknown, pace: () => Promise<void>): Promise<Receipt> {
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(VERSION)) }), json))
    throw problems.newerReceipt();
  const { success, output } = v.safeParse(schema, json, { abortEarly: true });
  if (!success) throw problems.damagedReceipt();
  const transactions = [];
  for (const { txid, hex: digits } of output.transactions) {
    const transaction = digits.length % 2 === 0 ? transactionAtStart(hex.decode(digits)) : undefined;
    if (transaction?.txid !== txid) throw problems.damagedReceipt();
    transactions.push(transaction);
    await pace();
  }
  return { ...output, transactions };
}
