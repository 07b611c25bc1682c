/** Version 1 kept a record for each signed transaction, with one state for both the user's wish and the chain's word. */
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import * as v from 'valibot';
import { parseAddress } from '../../../bitcoin/addresses';
import { outpointKey } from '../../../bitcoin/outpoint';
import { approve, attemptOf, endSending, newPayment, type Signed } from '../../payments/intent';
import { Ledger } from '../../payments/ledger';
import type { Book, KnownTransaction } from '../../payments/model';
import { knownTransaction } from '../../payments/transactions';
import { RedemptionState, Steps } from './book';
import { Height, Network, Sats, Whole } from './fields';

/** One signed transaction. */
const RedemptionRecord = v.object({
  txid: v.string(),
  network: Network,
  hex: v.string(),
  destination: v.string(),
  amountSats: Sats,
  feeSats: Sats,
  vsize: Whole,
  inputs: v.array(
    v.object({
      vaultId: v.string(),
      outputScript: v.string(),
      txid: v.string(),
      vout: Whole,
      valueSats: Sats,
    }),
  ),
  state: RedemptionState,
  height: Height,
  replacedBy: v.optional(v.string()),
  /** Nothing more is expected to happen to it, so it is no longer looked up. */
  settled: v.boolean(),
  steps: Steps,
});

/** Oldest first. */
export const version1Fields = { redemptions: v.array(RedemptionRecord) };

type RedemptionRecord = v.InferOutput<typeof RedemptionRecord>;
type Batch = [RedemptionRecord, ...RedemptionRecord[]];

/** The transactions of one payment were stored in one loop. */
const SAME_APPROVAL_MS = 250;

/** A `signed` step with a note is a refusal, and one without is the user's approval. */
function approvalTimeOf({ steps }: RedemptionRecord): number {
  return steps.findLast(({ state, note }) => state === 'signed' && note === undefined)?.at ?? 0;
}

function joins(batch: Batch, record: RedemptionRecord): boolean {
  const [first] = batch;
  const taken = new Set(batch.flatMap(({ txid, inputs }) => [txid, ...inputs.map(outpointKey)]));
  return (
    record.network === first.network &&
    record.destination === first.destination &&
    Math.abs(approvalTimeOf(record) - approvalTimeOf(first)) <= SAME_APPROVAL_MS &&
    !record.inputs.some((input) => taken.has(input.txid) || taken.has(outpointKey(input)))
  );
}

function inBatches(records: readonly RedemptionRecord[]): Batch[] {
  const batches: Batch[] = [];
  for (const record of records) {
    const last = batches.at(-1);
    if (last && joins(last, record)) last.push(record);
    else batches.push([record]);
  }
  return batches;
}

/** What the chain showed. Version 1 never asked what had taken a `conflicted` record's coins, so the next sync does. */
function factsOf(record: RedemptionRecord): KnownTransaction {
  const { state, height, settled, steps } = record;
  const coins = record.inputs.map(({ txid, vout, vaultId: savedId, outputScript, valueSats }) => ({
    txid,
    vout,
    coin: { savedId, outputScript, valueSats },
  }));
  const lastSeen = steps.findLast((step) => step.state === 'broadcast' || step.state === 'confirmed')?.at;
  const known = {
    ...knownTransaction(Transaction.fromHex(record.hex), record.network, coins),
    lastSeen,
    steps,
  };
  if (state === 'broadcast' || state === 'confirmed')
    return { ...known, lastSeen: lastSeen ?? 0, height, settled: settled && height !== null };
  return { ...known, absence: state === 'conflicted' ? 'coins-gone' : 'dropped' };
}

/** What the user meant. A backup marked its open records `stopped` with no such step, which is no stop of the user's. */
function carryOverEnds(book: Book, records: readonly RedemptionRecord[]): void {
  for (const network of new Set(records.map((record) => record.network))) {
    const ledger = new Ledger(book, network);
    let latest = 0;
    for (const { txid, state, steps } of records.filter((record) => record.network === network)) {
      const [transaction, last] = [ledger.graph.get(txid), steps.at(-1)];
      const approval = transaction && ledger.approvalOf(transaction);
      latest = Math.max(latest, last?.at ?? 0);
      if (!approval?.isCurrent || state === 'signed' || state === 'broadcast' || state === 'confirmed')
        continue;
      endSending(approval.payment);
      if (last?.state === 'stopped') approval.payment.stoppedAt = last.at;
    }
    for (const payment of ledger.payments) payment.told = ledger.statusOf(payment, latest).state;
  }
}

/** Approves the records again, in their order, as this version would have. */
export function bookOfVersion1(records: readonly RedemptionRecord[]): Book {
  const book: Book = { payments: [], graph: [] };
  const spent = new Set<string>();
  for (const batch of inBatches(records)) {
    const [{ network, destination }] = batch;
    const payeeScript = hex.encode(parseAddress(destination, network).outputScript);
    const signed: Signed = { network, destination, payeeScript, transactions: batch.map(factsOf) };
    const coins = batch.flatMap(({ inputs }) => inputs.map(outpointKey));
    // Most have no rival, and need no look at the others.
    if (coins.some((coin) => spent.has(coin))) approve(book, signed, approvalTimeOf(batch[0]));
    else {
      book.payments.push(newPayment(signed, attemptOf(signed.transactions, approvalTimeOf(batch[0]), [])));
      book.graph.push(...signed.transactions);
    }
    for (const coin of coins) spent.add(coin);
  }
  carryOverEnds(book, records);
  return book;
}
