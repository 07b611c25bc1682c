/** The user's computer: the real wallet and the real pool, over storage and sources that can fail. */
import { Transaction } from 'bitcoinjs-lib';
import type { Explorer } from '../../../explorer/explorer';
import { poolOf } from '../../../explorer/pool/pool';
import { SourceError, type Source, type Watched } from '../../../explorer/source';
import { entryOf, type Entry } from '../../../explorer/testing/mempools';
import { Wallet, type WalletPorts, type WalletStorage } from '../../savings';
import { memoryStorage, PASSWORD, testPorts, TODAY } from '../../savings/testing/wallets';
import type { Step } from './steps';

export type Conditions = Pick<Step, 'receptions' | 'order' | 'crashAt'>;

export interface Connections {
  source(node: number): Source;
  /** Holds an answer back until the sources of a lower rank have given theirs. */
  waitTurn(rank: number): Promise<void>;
}

export const USUAL: Conditions = {
  receptions: ['takes', 'takes', 'takes', 'takes'],
  order: 0,
  crashAt: null,
};

const lostReply = () => new SourceError('unreachable', 'The connection was lost.');

export class Computer {
  nowMs = TODAY;
  wallet: Wallet;
  explorer: Explorer;
  hasCrashed = false;
  private conditions = USUAL;
  private effects = 0;
  private readonly storage = memoryStorage();
  private readonly ports: WalletPorts;

  constructor(
    file: Uint8Array,
    private readonly nodes: number,
    private readonly connections: Connections,
    private readonly onSend: (entry: Entry) => void,
  ) {
    Object.assign(this.storage.slots, { current: file, previous: file });
    const clock = { now: () => this.nowMs, timeZone: () => 'UTC' };
    this.ports = testPorts({ storage: this.crashingStorage(), clock });
  }

  /** All that it knows afterwards comes from the storage. */
  async start(): Promise<void> {
    this.explorer?.close();
    this.hasCrashed = false;
    this.conditions = { ...this.conditions, crashAt: null };
    this.wallet = await Wallet.open(this.ports, PASSWORD);
    this.explorer = this.openPool((entry) => {
      if (this.dies()) throw lostReply();
      this.onSend(entry);
    });
  }

  setConditions(conditions: Conditions): void {
    this.conditions = conditions;
    this.effects = 0;
  }

  damageFile(): void {
    const { slots } = this.storage;
    slots.current = slots.current.slice();
    slots.current[100] ^= 1;
  }

  /** The same sources, as someone with only the certificates would ask them. */
  openPool(beforeSend: (entry: Entry) => void = () => undefined): Explorer {
    return poolOf({
      network: 'btc-regtest',
      now: () => this.nowMs,
      sources: Array.from({ length: this.nodes }, (_, node) => ({
        source: this.underConditions(node, beforeSend),
        url: `stand-in://${node}`,
        operator: `operator ${node}`,
      })),
    });
  }

  private dies(): boolean {
    return (this.hasCrashed ||= this.effects++ === this.conditions.crashAt);
  }

  private crashingStorage(): WalletStorage {
    const { storage } = this;
    return {
      read: storage.read,
      exclusively: (work) =>
        storage.exclusively((writer) =>
          work({
            ...writer,
            write: async (generations) => {
              // The spare copy is written first, and the process may die between the two.
              if (!this.dies()) storage.slots.previous = generations.previous;
              if (this.dies()) throw new Error('The process has died.');
              await writer.write(generations);
            },
          }),
        ),
    };
  }

  private underConditions(node: number, beforeSend: (entry: Entry) => void): Source {
    const source = this.connections.source(node);
    const inTurn = async <T>(watched: Watched, ask: () => Promise<T>): Promise<T> => {
      const { order } = this.conditions;
      // From 12 on, each kind of address has its own order. From 4 on, ranks go by twos, so unlike sources meet.
      const shift = order >= 12 ? watched.outputScript.length % 2 : 0;
      const place = order % 12 < 4 ? node : order % 12 < 8 ? [0, 2, 1, 3][node] : [0, 3, 2, 1][node];
      await this.connections.waitTurn((place + order + 2 * shift) % 4);
      return ask();
    };
    return {
      ...source,
      coins: (watched, signal) => inTurn(watched, () => source.coins(watched, signal)),
      transactionStatus: (txid, watched, signal) =>
        inTurn(watched, () => source.transactionStatus(txid, watched, signal)),
      broadcast: async (hex, signal) => {
        beforeSend(entryOf(Transaction.fromHex(hex)));
        const reception = this.conditions.receptions[node];
        if (reception === 'full') return { outcome: 'rejected', reason: 'mempool min fee not met' };
        const reply = await source.broadcast(hex, signal);
        if (reception === 'mute') throw lostReply();
        return reply;
      },
    };
  }
}
