/** Follows payments to their end. It is safe to repeat after a crash, an eviction or a reorganisation. */
import type { Wallet } from '../savings/file/wallet';
import { NOTES, tell, writeSteps } from './diary';
import { Ledger, ledgerOf } from './ledger';
import { look, takeIn, type Occasion } from './look';
import type { Book } from './model';
import type { Questions } from './questions';
import { noteSent } from './send';
import type { PaymentEvent } from './views';

/** Stores what the sources show, sends again what the network lacks, and returns the news. */
export async function followPayments(
  wallet: Wallet,
  ask: Questions,
  occasion: Occasion,
): Promise<PaymentEvent[]> {
  const { network } = occasion;
  const asked = wallet.content;
  const answers = await look(asked, ask, occasion);
  if (answers.length === 0) return [];
  // Only what the sources were just asked about is sent, so a rival has been looked for.
  const answered = new Set(answers.map(({ txid }) => txid));
  const dueIn = (ledger: Ledger): string[] =>
    ledger.toResend(wallet.now()).flatMap(({ txid }) => (answered.has(txid) ? txid : []));
  const conclude = (book: Book, notes?: ReadonlyMap<string, string | undefined>): PaymentEvent[] => {
    const ledger = new Ledger(book, network);
    writeSteps(ledger, wallet.now(), notes);
    return tell(ledger, ledger.payments, wallet.now());
  };

  const { due, events } = await wallet.update((content) => {
    takeIn(content, asked, answers, occasion);
    const due = dueIn(new Ledger(content, network));
    return { due, events: due.length > 0 ? undefined : conclude(content) };
  });
  if (events) return events;

  const sent: string[] = [];
  const notes = new Map<string, string | undefined>();
  for (const txid of due) {
    // Sending can take minutes, and another window or command may have had the user's word since.
    await wallet.checkWritable();
    const transaction = ledgerOf(wallet.content, network)
      .toResend(wallet.now())
      .find((each) => each.txid === txid);
    if (!transaction) continue;
    const result = await ask.send(transaction);
    if (result.sent) sent.push(txid);
    if (!result.sent) notes.set(txid, result.reason);
    else if (transaction.lastSeen !== undefined) notes.set(txid, NOTES.resent);
  }
  return wallet.update((content) => {
    noteSent(content, network, sent, wallet.now());
    return conclude(content, notes);
  });
}
