/** What following a payment asks of the sources, in the terms of the graph. */
import { hex } from '@scure/base';
import type { Transaction } from 'bitcoinjs-lib';
import { addressOfScript } from '../../bitcoin/addresses';
import { outpointKey } from '../../bitcoin/outpoint';
import { hasCode } from '../../common/errors';
import type { NetworkId } from '../../common/networks';
import type { Task } from '../../common/task';
import type { BroadcastResult, Explorer } from '../../explorer/explorer';
import { findSpenders } from '../../explorer/history/spenders';
import { findTransaction, type AgreedStatus } from '../../explorer/history/transactions';
import type { Watched } from '../../explorer/source';
import type { KnownInput, KnownOutput, KnownTransaction } from './model';
import { problems } from './problems';

export interface Unspent {
  /** Outpoint keys. */
  readonly coins: ReadonlySet<string>;
  readonly isComplete: boolean;
}

/** All but `send` throw `SOURCES_UNAVAILABLE` when nobody answers. */
export interface Questions {
  whereIs(transaction: Pick<KnownTransaction, 'txid' | 'inputs'>): Promise<AgreedStatus>;
  /** The coins at the addresses that it spends from. */
  unspentAround(transaction: KnownTransaction): Promise<Unspent>;
  /** On any one source's word. `missing` was meant to spend them, and its outputs tell a node where to look. */
  spendersOf(coins: readonly KnownInput[], missing: KnownTransaction): Promise<Transaction[]>;
  send(transaction: KnownTransaction): Promise<BroadcastResult>;
}

export function unlessUnavailable<T>(question: Promise<T>): Promise<T | undefined> {
  return question.catch((error: unknown) => {
    if (!hasCode(error, 'SOURCES_UNAVAILABLE')) throw error;
    return undefined;
  });
}

/** For one sync: each list of coins is fetched once. */
export function questionsFor(explorer: Explorer, network: NetworkId, { signal }: Task): Questions {
  const placesOf = (outputs: readonly KnownOutput[]): Watched[] =>
    [...new Set(outputs.map(({ outputScript }) => outputScript))].flatMap((script) => {
      const outputScript = hex.decode(script);
      const address = addressOfScript(outputScript, network);
      return address ? { address, outputScript } : [];
    });
  const originsOf = (inputs: readonly KnownInput[]): Watched[] =>
    placesOf(inputs.flatMap(({ coin }) => coin ?? []));
  const originOf = (inputs: readonly KnownInput[]): Watched => {
    const [from] = originsOf(inputs);
    if (!from) throw problems.noSuchRedemption();
    return from;
  };
  const listCoins = async (places: readonly Watched[]): Promise<Unspent> => {
    const { coins, warnings } = await explorer.coins(places, { signal, allowUnverifiedAmounts: true });
    return {
      coins: new Set(coins.map(outpointKey)),
      isComplete: !warnings.some(({ code }) => code === 'INCOMPLETE_LIST'),
    };
  };
  const lists = new Map<string, Promise<Unspent>>();

  return {
    whereIs: ({ txid, inputs }) => findTransaction(explorer, txid, originOf(inputs), { signal }),
    unspentAround({ inputs }) {
      const places = originsOf(inputs);
      const key = places.map(({ address }) => address).join();
      const list = lists.get(key) ?? listCoins(places);
      lists.set(key, list);
      return list;
    },
    spendersOf: (coins, { outputs }) =>
      findSpenders(
        explorer,
        coins.map((input) => ({ txid: input.txid, vout: input.vout, from: originOf([input]) })),
        { signal, leads: placesOf(outputs) },
      ),
    send: ({ txid, hex, inputs }) => explorer.broadcast({ txid, hex, from: originOf(inputs) }),
  };
}
