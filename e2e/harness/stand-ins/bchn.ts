/** Bitcoin Cash Node's RPC, without a wallet. For BTC, tests talk to the real node's own. */
import { scriptHashOf, type Chain } from './chain';
import { RPC_LOGIN } from '../daemon';
import { Reply, RpcError, serveHttp } from './server';
import type { View, ViewedCoin } from './view';

const tokenData = ({ tokenCategory }: ViewedCoin) =>
  tokenCategory && { category: tokenCategory, amount: '1000' };

function methods(view: View, mempool: string[]) {
  const confirmations = (height: number | null) => (height === null ? 0 : view.height - height + 1);
  const isInBlocks = (coin: ViewedCoin) => coin.height !== null && (coin.spender?.height ?? null) === null;
  return {
    getblockchaininfo: () => ({
      chain: 'regtest',
      blocks: view.height,
      headers: view.height,
      mediantime: view.medianTimePast(),
    }),
    getblockhash: (height: number) =>
      view.block(height)?.hash ?? new RpcError(-8, 'Block height out of range'),
    getblockheader(hash: string) {
      const height = view.recentHeights(Infinity).find((at) => view.block(at)!.hash === hash);
      return { height, mediantime: view.medianTimePast(height) };
    },
    getmempoolinfo: () => ({ size: mempool.length, bytes: mempool.length * 200 }),
    getrawmempool: () => mempool,
    estimatefee: () => (view.feeRates?.normal ?? 0) / 100_000,
    sendrawtransaction: (hex: string) => view.send(hex).catch((error) => error),
    getrawtransaction(txid: string, verbose = 0) {
      const transaction = view.transaction(txid);
      if (!transaction) return new RpcError(-5, 'No such mempool or blockchain transaction.');
      const { hex, height } = transaction;
      if (!verbose) return hex;
      return height === null
        ? { hex }
        : { hex, blockhash: view.block(height)!.hash, confirmations: confirmations(height) };
    },
    gettxout(txid: string, vout: number, withMempool = true) {
      const coin = view.output(txid, vout);
      if (!coin || (withMempool ? coin.spender : !isInBlocks(coin))) return null;
      const bestblock = view.block(view.height)!.hash;
      return {
        bestblock,
        confirmations: confirmations(coin.height),
        value: coin.sats / 1e8,
        tokenData: tokenData(coin),
      };
    },
    scantxoutset: (_start: string, descriptors: string[]) => ({
      success: true,
      unspents: descriptors
        .flatMap((descriptor) => view.outputs(scriptHashOf(Buffer.from(descriptor.slice(4, -1), 'hex'))))
        .filter(isInBlocks)
        .map((coin) => ({
          txid: coin.txid,
          vout: coin.vout,
          scriptPubKey: coin.script,
          height: coin.height,
          amount: coin.sats / 1e8,
          tokenData: tokenData(coin),
        })),
    }),
  };
}

/** It takes the same user and password as the real node. */
export async function startBchn(chain: Chain) {
  const standIn = await serveHttp(chain, {
    name: 'core',
    basePath: '',
    notFound: new Reply(404, ''),
    throttled: new Reply(503, 'Work queue depth exceeded'),
    routes: {
      'POST /': async ({ view, body, headers }) => {
        if (headers.authorization !== `Basic ${btoa(`${RPC_LOGIN.user}:${RPC_LOGIN.password}`)}`)
          return new Reply(401, '');
        const known = methods(view, [...(await chain.index()).mempool]);
        const answer = async ({ id, method, params }) => {
          const result =
            method in known ? await known[method](...params) : new RpcError(-32601, 'Method not found');
          if (!(result instanceof RpcError)) return { id, result, error: null };
          return { id, result: null, error: { code: result.code, message: result.message } };
        };
        const request = JSON.parse(body);
        if (Array.isArray(request)) return Promise.all(request.map(answer));
        const reply = await answer(request);
        return new Reply(reply.error ? (request.method in known ? 500 : 404) : 200, reply);
      },
    },
  });
  return Object.assign(standIn, { login: RPC_LOGIN });
}
