/** Transactions that spend one another, and stand-in sources that each know some of them. */
import { Transaction } from 'bitcoinjs-lib';
import { equalBytes } from '../../bitcoin/bytes';
import { outpointKey, outpointsOf, type Outpoint } from '../../bitcoin/outpoint';
import type { Source, Watched } from '../source';
import { FakeChain } from './fake-chain';

export interface Entry {
  readonly txid: string;
  readonly raw: Uint8Array;
  readonly inputs: readonly Outpoint[];
  readonly outputs: Transaction['outs'];
  readonly height: number | null;
}

export function entryOf(transaction: Transaction, height: number | null = null): Entry {
  const [txid, raw] = [transaction.getId(), transaction.toBuffer()];
  return { txid, raw, inputs: outpointsOf(transaction), outputs: transaction.outs, height };
}

export function spending(
  inputs: readonly Outpoint[],
  outputs: readonly (readonly [Watched, bigint])[],
  height: number | null = null,
): Entry {
  const transaction = new Transaction();
  for (const { txid, vout } of inputs) transaction.addInput(Buffer.from(txid, 'hex').reverse(), vout);
  for (const [{ outputScript }, valueSats] of outputs) transaction.addOutput(outputScript, valueSats);
  return entryOf(transaction, height);
}

/** Honest about what `known` gives at the time of each question. */
export function sourceKnowing(known: () => readonly Entry[], changes: Partial<Source> = {}): Source {
  const find = (txid: string) => known().find((entry) => entry.txid === txid);
  const spent = () => new Set(known().flatMap(({ inputs }) => inputs.map(outpointKey)));
  const received = ({ outputScript }: Watched) =>
    known().flatMap(({ txid, height, outputs }) =>
      outputs.flatMap(({ script, value }, vout) =>
        equalBytes(script, outputScript) ? { txid, vout, valueSats: value, height } : [],
      ),
    );
  return new FakeChain().source({
    async coins(watched) {
      const gone = spent();
      return { coins: received(watched).filter((coin) => !gone.has(outpointKey(coin))), complete: true };
    },
    async history(watched) {
      const coins = received(watched);
      const [funding, keys] = [new Set(coins.map(({ txid }) => txid)), new Set(coins.map(outpointKey))];
      return known()
        .filter(({ txid, inputs }) => funding.has(txid) || inputs.some((each) => keys.has(outpointKey(each))))
        .map(({ txid, height }) => ({ txid, height }));
    },
    async transactionStatus(txid) {
      const entry = find(txid);
      return entry ? { known: true, height: entry.height } : { known: false };
    },
    rawTransaction: async (txid) => find(txid)?.raw ?? null,
    isSpent: async (txid, vout) => (find(txid) ? spent().has(outpointKey({ txid, vout })) : null),
    ...changes,
  });
}
