/** Esplora's REST API: Blockstream's and mempool's electrs, mempool's own backend, and BCH Explorer. */
import * as v from 'valibot';
import type { FeeRates } from '../../common/sources';
import type { TransactionStatus } from '../source';
import { feeRatesByTarget, feeRatesFrom, type Adapter } from './adapter';
import { addressLookups, Status } from './esplora-address';
import { NO_PACKAGES, SubmittedPackage } from './package-replies';
import { Bytes, FeeRate, Hash, Height, MAX_TRANSACTION_REPLY, rejection, Uint32 } from './replies';
import { errorText, isMissing, jsonOf, restClient, textOf } from './rest';

const NO_ROUTE = [404, 405, 501];

const Block = v.object({ height: Height, mediantime: Uint32 });
const Outspend = v.object({ spent: v.boolean() });
const Estimates = v.record(v.pipe(v.string(), v.digits()), FeeRate);
const Tiers = v.object({ fastestFee: FeeRate, hourFee: FeeRate, economyFee: v.optional(FeeRate) });

/** Targets with no estimate are left out, and the nearest sooner one stands in. */
function fromEstimates(estimates: Record<string, number>): Promise<FeeRates | null> {
  const targets = Object.keys(estimates).sort((a, b) => Number(a) - Number(b));
  return feeRatesByTarget((blocks) => {
    const target = targets.filter((known) => Number(known) <= blocks).pop() ?? targets[0];
    return target === undefined ? null : estimates[target];
  });
}

export const esplora: Adapter = (endpoint) => {
  const rest = restClient(endpoint);

  async function blockHash(height: number, signal: AbortSignal): Promise<string | null> {
    const response = await rest.get(`/block-height/${height}`, signal);
    return isMissing(response) ? null : textOf(Hash, response);
  }

  async function block(hash: string, signal: AbortSignal): Promise<v.InferOutput<typeof Block>> {
    return jsonOf(Block, await rest.get(`/block/${hash}`, signal));
  }

  async function rawTransaction(txid: string, signal: AbortSignal): Promise<Uint8Array | null> {
    const response = await rest.get(`/tx/${txid}/hex`, signal, MAX_TRANSACTION_REPLY);
    return isMissing(response) ? null : textOf(Bytes, response);
  }

  async function status(txid: string, signal: AbortSignal): Promise<TransactionStatus> {
    const response = await rest.get(`/tx/${txid}/status`, signal);
    if (isMissing(response)) return { known: false };
    const height = jsonOf(Status, response);
    // electrs says "unconfirmed" of a txid that it has never seen.
    return height !== null || (await rawTransaction(txid, signal))
      ? { known: true, height }
      : { known: false };
  }

  return {
    isOwnNode: false,
    blockHash,
    rawTransaction,
    ...addressLookups(rest),
    transactionStatus: (txid, _watched, signal) => status(txid, signal),

    async tip(signal) {
      const { height, mediantime } = await block(
        textOf(Hash, await rest.get('/blocks/tip/hash', signal)),
        signal,
      );
      return { height, medianTimePast: mediantime };
    },

    async medianTimePast(height, signal) {
      const hash = await blockHash(height, signal);
      return hash === null ? null : (await block(hash, signal)).mediantime;
    },

    async isSpent(txid, vout, signal) {
      const response = await rest.get(`/tx/${txid}/outspend/${vout}`, signal);
      if (NO_ROUTE.includes(response.status)) return null;
      if (jsonOf(Outspend, response).spent) return true;
      // It says "unspent" of a txid that it has never seen, too.
      return (await status(txid, signal)).known ? false : null;
    },

    async feeRates(signal) {
      const estimates = await rest.get('/fee-estimates', signal);
      if (![404, 405, 410].includes(estimates.status)) return fromEstimates(jsonOf(Estimates, estimates));
      let tiers = await rest.get('/v1/fees/precise', signal);
      if (isMissing(tiers)) tiers = await rest.get('/v1/fees/recommended', signal);
      if (isMissing(tiers) || tiers.status === 503) return null;
      const { fastestFee, hourFee, economyFee } = jsonOf(Tiers, tiers);
      return feeRatesFrom(fastestFee, hourFee, economyFee);
    },

    async broadcast(hex, signal) {
      const response = await rest.post('/tx', hex, signal);
      if (response.status === 400) return rejection(errorText(response));
      textOf(Hash, response);
      return { outcome: 'accepted' };
    },

    async broadcastPackage(hexes, signal) {
      const body = JSON.stringify(hexes);
      // electrs reads any body as JSON. mempool's own backend needs the type, and has the route under `/v1`.
      const first = await rest.post('/txs/package', body, signal);
      if (first.status !== 400 && !NO_ROUTE.includes(first.status)) return jsonOf(SubmittedPackage, first);
      const second = await rest.post('/v1/txs/package', body, signal, 'application/json');
      if (second.status !== 400 && !NO_ROUTE.includes(second.status)) return jsonOf(SubmittedPackage, second);
      const refusal = [second, first].filter(({ status }) => status === 400).map(errorText)[0];
      return refusal === undefined || /-32601|method not found/i.test(refusal)
        ? NO_PACKAGES
        : rejection(refusal);
    },

    close() {},
  };
};
