/** Transactions, linked by the coins that they spend. They may contradict each other. */
import { outpointKey, type Outpoint } from '../../bitcoin/outpoint';

export interface Spend {
  readonly txid: string;
  readonly inputs: readonly Outpoint[];
}

function addTo<T>(lists: Map<string, Set<T>>, key: string, item: T): void {
  lists.set(key, (lists.get(key) ?? new Set<T>()).add(item));
}

function reach<T>(start: Iterable<T>, next: (item: T) => Iterable<T>): T[] {
  const reached = new Set(start);
  // A set's loop also visits what is added to it.
  for (const item of reached) for (const other of next(item)) reached.add(other);
  return [...reached];
}

export class Graph<T extends Spend> {
  private readonly byTxid = new Map<string, T>();
  private readonly byCoin = new Map<string, Set<T>>();
  private readonly byParent = new Map<string, Set<T>>();

  constructor(readonly all: readonly T[]) {
    for (const spend of all) {
      this.byTxid.set(spend.txid, spend);
      for (const input of spend.inputs) {
        addTo(this.byCoin, outpointKey(input), spend);
        addTo(this.byParent, input.txid, spend);
      }
    }
  }

  get(txid: string): T | undefined {
    return this.byTxid.get(txid);
  }

  spendersOf(coin: Outpoint): T[] {
    return [...(this.byCoin.get(outpointKey(coin)) ?? [])];
  }

  /** The others that spend one of its coins. It need not be in the graph itself. */
  rivalsOf({ txid, inputs }: Spend): T[] {
    const spenders = new Set(inputs.flatMap((input) => this.spendersOf(input)));
    return [...spenders].filter((spender) => spender.txid !== txid);
  }

  parentsOf({ inputs }: Spend): T[] {
    return inputs.flatMap(({ txid }) => this.get(txid) ?? []);
  }

  /** The walk does not pass through an ancestor that `isOpen` refuses. */
  withAncestors(spends: readonly T[], isOpen: (ancestor: T) => boolean = () => true): T[] {
    return reach(spends, (spend) => this.parentsOf(spend).filter(isOpen));
  }

  withDescendants(spends: readonly T[]): T[] {
    return reach(spends, ({ txid }) => this.byParent.get(txid) ?? []);
  }

  /** What can never confirm if `spend` does: its rivals, and whatever spends from them. */
  displacedBy(spend: Spend): T[] {
    return this.withDescendants(this.rivalsOf(spend));
  }
}
