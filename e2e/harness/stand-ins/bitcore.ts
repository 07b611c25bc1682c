/** Bitcore node's REST API. */
import type { Chain } from './chain';
import { Reply, serveHttp, type Routes } from './server';
import type { View, ViewedCoin } from './view';

const DEFAULT_LIMIT = 10;

function coinJson({ txid, vout, height, spender, script, sats }: ViewedCoin) {
  return {
    mintTxid: txid,
    mintIndex: vout,
    mintHeight: height ?? -1,
    spentTxid: spender?.txid ?? '',
    spentHeight: spender ? (spender.height ?? -1) : -2,
    script,
    value: sats,
    confirmations: -1,
  };
}

function blockJson(view: View, height: number) {
  const block = view.block(height);
  if (!block || height === 0) return undefined;
  return {
    height,
    hash: block.hash,
    previousBlockHash: view.block(height - 1)!.hash,
    time: new Date(block.time * 1000).toISOString(),
    timeNormalized: new Date(block.time * 1000 + height).toISOString(),
  };
}

const routes: Routes = {
  'GET /address/:address': ({ view, query }, address) => {
    const scriptHash = view.scriptHashOfAddress(view.isBch ? `bchreg:${address}` : address);
    if (!scriptHash || (view.isBch && /[A-Z]/.test(address))) return [];
    return view
      .outputs(scriptHash)
      .map(coinJson)
      .filter(({ spentHeight }) => !query.has('unspent') || spentHeight < 0)
      .slice(0, Number(query.get('limit') ?? DEFAULT_LIMIT));
  },
  'GET /tx/:txid': ({ view }, txid) => {
    const transaction = view.transaction(txid);
    return transaction && { txid, blockHeight: transaction.height ?? -1 };
  },
  'GET /tx/:txid/coins': ({ view }, txid) => ({
    outputs: (view.transaction(txid)?.outputs ?? []).map((_, vout) => coinJson(view.output(txid, vout)!)),
  }),
  'GET /block': ({ view, query }) =>
    view.recentHeights(Number(query.get('limit') ?? DEFAULT_LIMIT)).map((height) => blockJson(view, height)),
  'GET /block/:height': ({ view }, height) =>
    blockJson(view, height === 'tip' ? view.height : Number(height)),
  'GET /fee/:target': ({ view }, target) => {
    const rate = view.feeRate(Number(target));
    return rate
      ? { feerate: rate / 100_000 }
      : { errors: ['Insufficient data or no feerate found'], blocks: 0 };
  },
  'POST /tx/send': ({ view, body, headers }) => {
    if (headers['content-type'] !== 'application/json') return new Reply(500, 'Internal Server Error');
    return view.send(JSON.parse(body).rawTx).then(
      (txid) => ({ txid }),
      ({ message }) => new Reply(500, message),
    );
  },
};

export function startBitcore(chain: Chain) {
  return serveHttp(chain, {
    name: 'bitcore',
    basePath: `/api/${chain.network.slice(0, 3).toUpperCase()}/regtest`,
    routes,
    notFound: new Reply(404, 'The requested item could not be found.'),
    throttled: new Reply(429, 'Rate Limited'),
  });
}
