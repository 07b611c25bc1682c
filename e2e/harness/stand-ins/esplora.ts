/** Esplora's REST API, as four different servers speak it. */
import type { Chain, IndexedTransaction } from './chain';
import { Reply, RpcError, serveHttp, type Asked, type Routes } from './server';
import type { View, ViewedCoin } from './view';

/** `mempool-backend` is mempool's Node backend over an Electrum server, and `bch-explorer` a fork of that. */
export type EsploraFlavour = 'blockstream' | 'mempool' | 'mempool-backend' | 'bch-explorer';

export interface EsploraOptions {
  flavour?: EsploraFlavour;
  utxoCap?: number;
}

function statusOf(view: View, height: number | null) {
  if (height === null) return { confirmed: false };
  const { hash, time } = view.block(height)!;
  return { confirmed: true, block_height: height, block_hash: hash, block_time: time };
}

function outputJson(coin?: ViewedCoin) {
  return coin ? { scriptpubkey: coin.script, value: coin.sats, token_category: coin.tokenCategory } : null;
}

function transactionJson(view: View, { txid, inputs, outputs, height }: IndexedTransaction) {
  return {
    txid,
    vin: inputs.map((input) => ({ ...input, prevout: outputJson(view.output(input.txid, input.vout)) })),
    vout: outputs.map((_, vout) => outputJson(view.output(txid, vout))),
    status: statusOf(view, height),
  };
}

function blockJson(view: View, height: number) {
  const { hash, time } = view.block(height)!;
  return { id: hash, height, timestamp: time, mediantime: view.medianTimePast(height) };
}

function feeRoutes(flavour: EsploraFlavour): Routes {
  const estimates = ({ view }: Asked) =>
    Object.fromEntries([1, 2, 3, 4, 5, 6, 12, 24, 25, 144, 504, 1008].map((n) => [n, view.feeRate(n)]));
  const tiers = ({ view: { feeRates } }: Asked) => {
    if (!feeRates) return new Reply(503, 'Service Unavailable');
    const { fast, normal, slow } = feeRates;
    return { fastestFee: fast, halfHourFee: normal, hourFee: normal, economyFee: slow, minimumFee: 1 };
  };
  const recommended = { 'GET /v1/fees/recommended': tiers };
  const precise = { ...recommended, 'GET /v1/fees/precise': tiers };
  return {
    blockstream: { 'GET /fee-estimates': estimates },
    mempool: { ...precise, 'GET /fee-estimates': (asked: Asked) => new Reply(203, estimates(asked)) },
    'mempool-backend': recommended,
    'bch-explorer': precise,
  }[flavour];
}

export function startEsplora(chain: Chain, options: EsploraOptions = {}) {
  const { flavour = chain.network === 'bch-regtest' ? 'bch-explorer' : 'blockstream', utxoCap = 500 } =
    options;
  const isElectrs = flavour === 'blockstream' || flavour === 'mempool';
  const failure = (status: number, error: string) => new Reply(status, isElectrs ? error : { error });
  const unknown = failure(
    404,
    isElectrs ? 'Transaction not found' : 'No such mempool or blockchain transaction',
  );

  const ofAddress =
    (handle: (asked: Asked, scriptHash: string, cursor?: string) => unknown) =>
    (asked: Asked, address: string, cursor?: string) => {
      const scriptHash = asked.view.scriptHashOfAddress(address);
      return scriptHash ? handle(asked, scriptHash, cursor) : failure(400, 'Address on invalid network');
    };

  function utxos({ view }: Asked, scriptHash: string) {
    const coins = view.coins(scriptHash);
    if ((flavour === 'mempool' ? view.outputs(scriptHash) : coins).length > utxoCap) {
      if (flavour === 'blockstream') return failure(400, 'Too many unspent outputs');
      if (!isElectrs) return failure(413, 'history too large');
      return failure(
        400,
        `Too many unspent transaction outputs (>${utxoCap}). Contact support to raise limits.`,
      );
    }
    return coins.map(({ txid, vout, sats, height }) => ({
      txid,
      vout,
      value: sats,
      status: statusOf(view, height),
    }));
  }

  function firstPage({ view, query }: Asked, scriptHash: string) {
    const all = view.history(scriptHash).reverse();
    const cursor = flavour === 'blockstream' ? null : query.get('after_txid');
    const start = all.findIndex(({ txid }) => txid === cursor) + 1;
    if (flavour === 'mempool' && cursor && start === 0) return failure(422, 'after_txid not found');
    const waiting = all.filter(({ height }) => height === null);
    const page =
      flavour === 'blockstream'
        ? [...waiting.slice(0, 50), ...all.slice(waiting.length, waiting.length + 25)]
        : all.slice(start, start + (isElectrs ? 50 : 10));
    const repeated = flavour === 'mempool' && page[0]?.height === null ? [page[0]] : [];
    return [...repeated, ...page].map((transaction) => transactionJson(view, transaction));
  }

  function chainPage({ view }: Asked, scriptHash: string, cursor?: string) {
    const confirmed = view
      .history(scriptHash)
      .filter(({ height }) => height !== null)
      .reverse();
    const start = confirmed.findIndex(({ txid }) => txid === cursor) + 1;
    const page = cursor && start === 0 ? [] : confirmed.slice(start, start + 25);
    return page.map((transaction) => transactionJson(view, transaction));
  }

  function totals({ view }: Asked, scriptHash: string) {
    const history = view.history(scriptHash);
    const waiting = history.filter(({ height }) => height === null).length;
    return { chain_stats: { tx_count: history.length - waiting }, mempool_stats: { tx_count: waiting } };
  }

  function rejection({ code, message }: RpcError) {
    if (flavour === 'blockstream') return failure(400, `sendrawtransaction RPC error ${code}: ${message}`);
    return failure(
      400,
      `sendrawtransaction RPC error: ${JSON.stringify(isElectrs ? { code, message } : { code })}`,
    );
  }

  const routes: Routes = {
    ...feeRoutes(flavour),
    'GET /address/:address': ofAddress(totals),
    'GET /address/:address/utxo': ofAddress(utxos),
    'GET /address/:address/txs': ofAddress(firstPage),
    ...(isElectrs && {
      'GET /scripthash/:hash/utxo': utxos,
      'GET /address/:address/txs/chain': ofAddress(chainPage),
      'GET /address/:address/txs/chain/:cursor': ofAddress(chainPage),
    }),
    'GET /tx/:txid': ({ view }, txid) => {
      const transaction = view.transaction(txid);
      return transaction ? transactionJson(view, transaction) : unknown;
    },
    'GET /tx/:txid/hex': ({ view }, txid) => view.transaction(txid)?.hex ?? unknown,
    'GET /tx/:txid/status': ({ view }, txid) => {
      const transaction = view.transaction(txid);
      return transaction || isElectrs ? statusOf(view, transaction?.height ?? null) : unknown;
    },
    'GET /tx/:txid/outspend/:vout': ({ view }, txid, vout) => {
      const spender = view.output(txid, Number(vout))?.spender;
      return spender
        ? { spent: true, txid: spender.txid, status: statusOf(view, spender.height) }
        : { spent: false };
    },
    'GET /blocks/tip/height': ({ view }) => String(view.height),
    'GET /blocks/tip/hash': ({ view }) => view.block(view.height)!.hash,
    'GET /block/:hash': ({ view }, hash) => {
      const height = view.recentHeights(2000).find((at) => view.block(at)!.hash === hash);
      return height === undefined ? failure(404, 'Block not found') : blockJson(view, height);
    },
    'GET /block-height/:height': ({ view }, height) =>
      view.block(Number(height))?.hash ?? failure(404, 'Block not found'),
    'POST /tx': ({ view, body }) => view.send(body).catch(rejection),
    ...(flavour !== 'bch-explorer' && {
      [`POST ${isElectrs ? '' : '/v1'}/txs/package`]: ({ body }: Asked) =>
        chain.sendPackage?.(JSON.parse(body)).catch(rejection),
    }),
  };

  return serveHttp(chain, {
    name: 'esplora',
    basePath: '/api',
    routes,
    notFound: new Reply(404, 'endpoint does not exist'),
    throttled: new Reply(
      429,
      flavour === 'blockstream' ? { error: 'Too Many Requests' } : '<html>429</html>',
    ),
  });
}
