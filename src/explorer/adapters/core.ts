/** The user's own Bitcoin Core or Bitcoin Cash Node. It needs no wallet and no index, and may be pruned. */
import * as v from 'valibot';
import { sumSats } from '../../common/amounts';
import { t } from '../../common/locale';
import { NETWORKS } from '../../common/networks';
import { SourceError, type ListedCoin, type Source, type TransactionStatus } from '../source';
import { feeRatesByTarget, feeRatesFrom, type Adapter } from './adapter';
import { NO_SUCH_TRANSACTION, spendsOf } from './core-mempool';
import { CoreRpc } from './core-rpc';
import { scanner, TxOut } from './core-scan';
import { METHOD_NOT_FOUND, orNull, RpcRefusal } from './json-rpc';
import { NO_PACKAGES, SubmittedPackage } from './package-replies';
import { Bytes, FeeRatePerKb, Hash, Height, rejection, Uint32 } from './replies';

const OUT_OF_RANGE = -8;
const BLOCK_PRUNED = -1;
/** Unreadable, inputs missing, against the rules, and already confirmed. */
const VERDICTS = [-22, -25, -26, -27];

const ChainInfo = v.object({
  blocks: Height,
  headers: Height,
  mediantime: Uint32,
  initialblockdownload: v.optional(v.boolean()),
});
const Located = v.object({ blockhash: v.nullish(Hash), confirmations: v.nullish(v.number()) });
const SmartFee = v.object({ feerate: v.optional(FeeRatePerKb) });

export const core: Adapter = (endpoint) => {
  const rpc = new CoreRpc(endpoint);
  const scan = scanner(rpc);
  /** A coin of each funding transaction seen so far. Without an index, nothing else leads to its block. */
  const leads = new Map<string, ListedCoin>();

  const blockHash: Source['blockHash'] = (height, signal) =>
    orNull(rpc.call(Hash, 'getblockhash', [height], signal), ({ code }) => code === OUT_OF_RANGE);

  const heightOf = async (hash: string, signal: AbortSignal): Promise<number> =>
    (await rpc.call(v.object({ height: Height }), 'getblockheader', [hash], signal)).height;

  const getTransaction = <T>(
    schema: v.GenericSchema<unknown, T>,
    params: unknown[],
    signal: AbortSignal,
  ): Promise<T | null> =>
    orNull(rpc.call(schema, 'getrawtransaction', params, signal), ({ code }) =>
      [NO_SUCH_TRANSACTION, BLOCK_PRUNED].includes(code),
    );

  const tip: Source['tip'] = async (signal) => {
    const { blocks, headers, mediantime, initialblockdownload } = await rpc.call(
      ChainInfo,
      'getblockchaininfo',
      [],
      signal,
    );
    // Its word is taken as it is, so a node that is years behind must not call a vault empty or locked.
    if (initialblockdownload && headers > blocks) {
      throw new SourceError(
        'server-error',
        t`The node is still catching up, at block ${blocks} of ${headers}.`,
      );
    }
    return { height: blocks, medianTimePast: mediantime };
  };

  const holdings: typeof scan = async (watched, signal) => {
    const [holdingsOf] = await Promise.all([scan(watched, signal), tip(signal)]);
    for (const { unspent, leaving } of watched.map(holdingsOf)) {
      for (const coin of [...leaving, ...unspent]) leads.set(coin.txid, coin);
    }
    return holdingsOf;
  };

  const coins: Source['coins'] = async (watched, signal) => {
    const holdingsOf = await holdings([watched], signal);
    return { coins: holdingsOf(watched).unspent, complete: true };
  };

  async function quickStatus(txid: string, signal: AbortSignal): Promise<TransactionStatus> {
    const located = await getTransaction(Located, [txid, 1], signal);
    if (located && !located.blockhash) return { known: true, height: null };
    if (located?.blockhash && located.confirmations)
      return { known: true, height: await heightOf(located.blockhash, signal) };
    const output = await rpc.call(TxOut, 'gettxout', [txid, leads.get(txid)?.vout ?? 0, false], signal);
    if (!output) return { known: false };
    return { known: true, height: (await heightOf(output.bestblock, signal)) - output.confirmations + 1 };
  }

  return {
    isOwnNode: true,
    takesBatches: true,
    blockHash,
    tip,
    coins,

    async summaries(watched, signal) {
      if (watched.length === 0) return [];
      const holdingsOf = await holdings(watched, signal);
      return watched.map((one) => ({
        unspentSats: sumSats(holdingsOf(one).unspent.map(({ valueSats }) => valueSats)),
      }));
    },

    async mempoolSpends(watched, signal) {
      const holdingsOf = await holdings([watched], signal);
      return spendsOf(rpc, watched, holdingsOf(watched).leaving, signal);
    },

    async medianTimePast(height, signal) {
      const hash = await blockHash(height, signal);
      if (hash === null) return null;
      return (await rpc.call(v.object({ mediantime: Uint32 }), 'getblockheader', [hash], signal)).mediantime;
    },

    async transactionStatus(txid, watched, signal) {
      const status = await quickStatus(txid, signal);
      if (status.known) return status;
      const coin = (await coins(watched, signal)).coins.find((found) => found.txid === txid);
      return coin ? { known: true, height: coin.height } : status;
    },

    async rawTransaction(txid, signal) {
      const indexed = await getTransaction(Bytes, [txid, 0], signal);
      const height = leads.get(txid)?.height;
      if (indexed || !height) return indexed;
      const block = await blockHash(height, signal);
      return block === null ? null : getTransaction(Bytes, [txid, 0, block], signal);
    },

    async isSpent(txid, vout, signal) {
      if (await rpc.call(TxOut, 'gettxout', [txid, vout, true], signal)) return false;
      // The node gives the same answer for a spent output and for one that it never saw.
      if (await rpc.call(TxOut, 'gettxout', [txid, vout, false], signal)) return true;
      return (await quickStatus(txid, signal)).known || null;
    },

    async feeRates(signal) {
      if (NETWORKS[endpoint.network].chain === 'BCH') {
        const rate = await rpc.call(FeeRatePerKb, 'estimatefee', [], signal);
        return feeRatesFrom(rate, rate, rate);
      }
      return feeRatesByTarget(
        async (blocks) => (await rpc.call(SmartFee, 'estimatesmartfee', [blocks], signal)).feerate,
      );
    },

    async broadcast(hex, signal) {
      try {
        await rpc.call(Hash, 'sendrawtransaction', [hex], signal);
        return { outcome: 'accepted' };
      } catch (error) {
        if (error instanceof RpcRefusal && VERDICTS.includes(error.code))
          return rejection(error.text, error.code);
        throw error;
      }
    },

    async broadcastPackage(hexes, signal) {
      try {
        return await rpc.call(SubmittedPackage, 'submitpackage', [hexes], signal);
      } catch (error) {
        if (!(error instanceof RpcRefusal)) throw error;
        // Core 24 and 25 have the call for regtest only.
        if (error.code === METHOD_NOT_FOUND || /regression testing/.test(error.text)) return NO_PACKAGES;
        if (VERDICTS.includes(error.code)) return rejection(error.text, error.code);
        throw error;
      }
    },

    close() {},
  };
};
