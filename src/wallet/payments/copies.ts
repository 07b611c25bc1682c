/** Payments in a copy of the wallet, which may be opened years later, when they have long been made some other way. */
import { endSending } from './intent';
import type { Book, Payment } from './model';

/** A copy that sends nothing, and claims nothing about any mempool. */
export function atRest({ payments, graph }: Readonly<Book>): Book {
  const book = structuredClone({ payments, graph });
  book.payments.forEach(endSending);
  for (const transaction of book.graph) if (transaction.height === null) transaction.absence ??= 'dropped';
  return book;
}

const txidsOf = ({ attempts }: Payment): string[] => attempts.flatMap(({ txids }) => txids);

/** Adds what `book` lacks, at rest. A stop in either holds, unless the user has approved the payment since. */
export function mergeBook(book: Book, copy: Readonly<Book>): void {
  const { payments, graph } = atRest(copy);
  const known = new Set(book.graph.map(({ txid }) => txid));
  book.graph = [...graph.filter(({ txid }) => !known.has(txid)), ...book.graph];

  const approved = new Map(
    book.payments.flatMap((payment) => txidsOf(payment).map((txid) => [txid, payment])),
  );
  const added: Payment[] = [];
  for (const payment of payments) {
    const [own] = txidsOf(payment).flatMap((txid) => approved.get(txid) ?? []);
    if (!own) {
      added.push(payment);
      continue;
    }
    const { stoppedAt = -Infinity } = payment;
    if (own.attempts.every(({ approvedAt }) => approvedAt <= stoppedAt)) own.stoppedAt ??= stoppedAt;
    const lacking = payment.attempts
      .map((attempt) => ({ ...attempt, txids: attempt.txids.filter((txid) => !approved.has(txid)) }))
      .filter(({ txids }) => txids.length > 0);
    own.attempts = [...lacking, ...own.attempts].sort((a, b) => a.approvedAt - b.approvedAt);
  }
  book.payments = [...added, ...book.payments].sort((a, b) => a.approvedAt - b.approvedAt);
}
