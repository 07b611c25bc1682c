/** Bitcore node. It serves no raw transactions, and cannot page. */
import * as v from 'valibot';
import { NETWORKS } from '../../common/networks';
import {
  feeRatesByTarget,
  MAX_COINS,
  MEDIAN_SPAN,
  medianHeights,
  medianTime,
  tipFrom,
  type Adapter,
} from './adapter';
import { FeeRatePerKb, Hash, Height, MAX_LIST_REPLY, rejection, Sats, SignedHeight, Uint32 } from './replies';
import { errorText, isMissing, jsonOf, restClient } from './rest';

// Heights below these mean conflicting, expired or failed.
const IN_MEMPOOL = -1;
const UNSPENT = -2;

const IsoTime = v.pipe(
  v.string(),
  v.isoTimestamp(),
  v.transform((text) => Date.parse(text) / 1000),
  Uint32,
);
const Block = v.object({ height: Height, time: IsoTime });
const Coins = v.array(
  v.object({
    mintTxid: Hash,
    mintIndex: Uint32,
    mintHeight: SignedHeight,
    spentHeight: SignedHeight,
    value: Sats,
  }),
);
const Transaction = v.object({ blockHeight: SignedHeight });
const Fee = v.object({ feerate: v.nullish(FeeRatePerKb) });

/** A rejection and a fault of the server both come as HTTP 500, and only the text tells them apart. */
const SERVER_FAULT =
  /^$|not configured|\bE(CONN|HOST|NOTFOUND|TIMEDOUT)|time[d ]*out|hang up|internal server|work queue/i;

const heightOf = (height: number): number | null => (height === IN_MEMPOOL ? null : height);

export const bitcore: Adapter = (endpoint) => {
  const rest = restClient(endpoint);
  const isBch = NETWORKS[endpoint.network].chain === 'BCH';

  return {
    isOwnNode: false,

    async blockHash(height, signal) {
      const response = await rest.get(`/block/${height}`, signal);
      if (!isMissing(response)) return jsonOf(v.object({ hash: Hash }), response).hash;
      if (height > 0) return null;
      // Its index may start after the genesis block.
      return jsonOf(v.object({ previousBlockHash: Hash }), await rest.get('/block/1', signal))
        .previousBlockHash;
    },

    async tip(signal) {
      const blocks = jsonOf(v.array(Block), await rest.get(`/block?limit=${MEDIAN_SPAN}`, signal));
      const height = blocks[0]?.height ?? 0;
      return tipFrom(
        height,
        medianTime(
          height,
          blocks.map(({ time }) => time),
        ),
      );
    },

    async medianTimePast(height, signal) {
      const responses = await Promise.all(
        medianHeights(height).map((at) => rest.get(`/block/${at}`, signal)),
      );
      return responses.some(isMissing)
        ? null
        : medianTime(
            height,
            responses.map((found) => jsonOf(Block, found).time),
          );
    },

    async coins({ address }, signal) {
      // Any other spelling of a CashAddr matches nothing.
      const spelt = isBch ? address.toLowerCase().replace(/^\w+:/, '') : address;
      const path = `/address/${spelt}?unspent=true&excludeConflicting=true&limit=${MAX_COINS}`;
      const listed = jsonOf(Coins, await rest.get(path, signal, MAX_LIST_REPLY));
      const coins = listed
        // To Bitcore, a coin that is spent in the mempool is still unspent.
        .filter(({ mintHeight, spentHeight }) => mintHeight >= IN_MEMPOOL && spentHeight === UNSPENT)
        .map((coin) => ({
          txid: coin.mintTxid,
          vout: coin.mintIndex,
          valueSats: coin.value,
          height: heightOf(coin.mintHeight),
        }));
      return { coins, complete: listed.length < MAX_COINS };
    },

    async transactionStatus(txid, _watched, signal) {
      const response = await rest.get(`/tx/${txid}`, signal);
      if (isMissing(response)) return { known: false };
      const { blockHeight } = jsonOf(Transaction, response);
      return blockHeight >= IN_MEMPOOL ? { known: true, height: heightOf(blockHeight) } : { known: false };
    },

    async isSpent(txid, vout, signal) {
      const response = await rest.get(`/tx/${txid}/coins`, signal, MAX_LIST_REPLY);
      if (isMissing(response)) return null;
      const coin = jsonOf(v.object({ outputs: Coins }), response).outputs.find(
        ({ mintIndex }) => mintIndex === vout,
      );
      if (!coin || coin.mintHeight < IN_MEMPOOL || coin.spentHeight < UNSPENT) return null;
      return coin.spentHeight !== UNSPENT;
    },

    feeRates: (signal) =>
      feeRatesByTarget(async (blocks) => jsonOf(Fee, await rest.get(`/fee/${blocks}`, signal)).feerate),

    async broadcast(hex, signal) {
      const response = await rest.post(
        '/tx/send',
        JSON.stringify({ rawTx: hex }),
        signal,
        'application/json',
      );
      if (response.status === 500 && !SERVER_FAULT.test(errorText(response)))
        return rejection(errorText(response));
      jsonOf(v.object({ txid: Hash }), response);
      return { outcome: 'accepted' };
    },

    close() {},
  };
};
