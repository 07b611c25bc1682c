/** Where swaps are kept: in the wallet, with its payments ledger, or by a host in some other way. */
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import { parseAddress } from '../../bitcoin/addresses';
import { tell, writeSteps } from '../payments/diary';
import { approve, endSending, findPayment } from '../payments/intent';
import { Ledger, ledgerOf } from '../payments/ledger';
import type { Payment } from '../payments/model';
import { noteSent } from '../payments/send';
import { knownTransaction, markSeen, SWAP_ID_PREFIX } from '../payments/transactions';
import type { Content } from '../savings/file/content';
import type { Wallet } from '../savings/file/wallet';
import { newFacts, withFacts, type SignedSpend, type SwapFact, type SwapRecord } from './model';

export interface SwapStore {
  /** Resolves once the record would survive a crash. */
  add(record: SwapRecord): Promise<void>;
  /** Adds the facts that are new, and gives the record with all that any program has added. */
  note(record: SwapRecord, facts: readonly SwapFact[]): Promise<SwapRecord>;
  /** These three are for a store with a ledger. */
  noteSent?(record: SwapRecord, txid: string): Promise<void>;
  /** False once the user has stopped the lockup's transaction, or replaced it. */
  maySendLockup?(record: SwapRecord, txid: string): boolean;
  stopLockup?(record: SwapRecord): Promise<void>;
}

/** For a swap whose file the user has saved elsewhere. The caller holds on to the record that each step gives. */
export function memorySwaps(): SwapStore {
  return { add: async () => undefined, note: async (record, facts) => withFacts(record, facts) };
}

function scriptAt(address: string, { network }: SwapRecord): string {
  return hex.encode(parseAddress(address, network).outputScript);
}

function enterInLedger(content: Content, record: SwapRecord, spend: SignedSpend, now: number): void {
  const { network } = record;
  const { txid, vout, valueSats } = spend.coin;
  const coin = {
    savedId: SWAP_ID_PREFIX + record.id,
    outputScript: scriptAt(record.address, record),
    valueSats,
  };
  const transactions = [knownTransaction(Transaction.fromHex(spend.hex), network, [{ txid, vout, coin }])];
  const { destination } = spend;
  approve(content, { network, destination, payeeScript: scriptAt(destination, record), transactions }, now);
}

/** So that the payment reads as paid at once, and not only after the next sync. */
function noteBlock({ graph }: Content, txid: string, height: number, now: number): void {
  const transaction = graph.find((each) => each.txid === txid);
  if (transaction && !transaction.settled) markSeen(transaction, height, now);
}

function merge(content: Content, record: SwapRecord, facts: readonly SwapFact[], now: number): SwapRecord {
  let stored = content.swaps.find(({ id }) => id === record.id);
  if (!stored) content.swaps.push((stored = { ...record, facts: [] }));
  for (const fact of newFacts(stored, [...record.facts, ...facts])) {
    stored.facts.push(fact);
    if (fact.type === 'signed') enterInLedger(content, record, fact, now);
    if (fact.type === 'confirmed') noteBlock(content, fact.txid, fact.height, now);
  }
  writeSteps(new Ledger(content, record.network), now);
  return stored;
}

/** Whatever their state: the ledger takes a lockup for sent until it looks, and then sends a dropped one at once. */
function resentLockups({ payments }: Readonly<Content>, { address }: SwapRecord): Payment[] {
  return payments.filter(
    ({ destination, attempts }) =>
      destination === address && attempts.some(({ resendUntil }) => resendUntil > 0),
  );
}

export function walletSwaps(wallet: Wallet): SwapStore {
  const note: SwapStore['note'] = async (record, facts) => {
    await wallet.refresh();
    const stored = wallet.content.swaps.find(({ id }) => id === record.id);
    if (stored && newFacts(stored, [...record.facts, ...facts]).length === 0) return stored;
    return wallet.update((content) => merge(content, record, facts, wallet.now()));
  };
  return {
    note,
    add: async (record) => void (await note(record, [])),
    noteSent: ({ network }, txid) =>
      wallet.update((content) => {
        noteSent(content, network, [txid], wallet.now());
        const ledger = new Ledger(content, network);
        writeSteps(ledger, wallet.now());
        tell(ledger, [findPayment(content, txid) ?? []].flat(), wallet.now());
      }),
    maySendLockup: ({ network }, txid) =>
      ledgerOf(wallet.content, network)
        .toResend(wallet.now())
        .some((each) => each.txid === txid),
    async stopLockup(record) {
      if (resentLockups(wallet.content, record).length === 0) return;
      await wallet.update((content) => {
        resentLockups(content, record).forEach(endSending);
        writeSteps(new Ledger(content, record.network), wallet.now());
      });
    },
  };
}
