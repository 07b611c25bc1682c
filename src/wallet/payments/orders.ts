/** A program's request to pay, which it may repeat. It is stored in the same write as the payment that it made. */
import { problem } from '../../common/errors';
import { t } from '../../common/locale';

export interface Order {
  /** The program's own name for the request. */
  key: string;
  /** A hash of what was asked, to tell a repeat from a slip. */
  terms: string;
  txids: string[];
}

export interface OrderBook {
  orders?: Order[];
}

const raced = problem('WALLET_BUSY', () => t`Another program has just made a payment under that key.`);

export function findOrder({ orders = [] }: Readonly<OrderBook>, key: string): Order | undefined {
  return orders.find((order) => order.key === key);
}

/** Throws if the key is taken, so that nothing is stored or sent. */
export function addOrder(book: OrderBook, order: Order): void {
  if (findOrder(book, order.key)) throw raced();
  (book.orders ??= []).push(order);
}

export function mergeOrders(book: OrderBook, { orders = [] }: Readonly<OrderBook>): void {
  const known = new Set(book.orders?.map(({ key }) => key));
  for (const order of orders) if (!known.has(order.key)) (book.orders ??= []).push(order);
}
