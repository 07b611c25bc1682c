/** Haskoin Store's REST API. */
import { Transaction } from 'bitcoinjs-lib';
import type { Chain, IndexedTransaction } from './chain';
import { Reply, serveHttp, type Routes } from './server';
import type { View } from './view';

const MAX_QUERY_LENGTH = 7000;
const MAX_OFFSET = 50_000;

const userError = (message: string) => new Reply(400, { error: 'user-error', message });
const place = (height: number | null) =>
  height === null ? { mempool: 1_750_000_000 } : { height, position: 1 };

function blockJson(view: View, height: number) {
  const block = view.block(height);
  return block ? [{ hash: block.hash, height, time: block.time, mainchain: true }] : [];
}

/** A block that lost the race at its height is listed too, and first. */
function blocksAt(view: View, height: number) {
  return blockJson(view, height).flatMap((block) => [
    { ...block, hash: 'ee'.repeat(32), time: 1, mainchain: false },
    block,
  ]);
}

function scriptHashOf(view: View, address: string) {
  return view.scriptHashOfAddress(view.isBch && !address.includes(':') ? `bchreg:${address}` : address);
}

/** Newest first. It does not find token outputs. */
const coinsOf = (view: View, scriptHash: string) =>
  view
    .coins(scriptHash)
    .filter((coin) => !coin.tokenCategory)
    .reverse();

function balanceJson(view: View, address: string) {
  const scriptHash = scriptHashOf(view, address);
  return (
    scriptHash && { address, utxo: coinsOf(view, scriptHash).length, txs: view.history(scriptHash).length }
  );
}

export function startHaskoin(chain: Chain, { maxLimit = 200_000 } = {}) {
  /** Haskoin keeps what has left the mempool, and marks it as deleted. */
  const served = new Map<string, IndexedTransaction>();

  function lookUp(view: View, txid: string) {
    const transaction = view.transaction(txid);
    if (transaction) served.set(txid, transaction);
    return served.get(txid);
  }

  const paged =
    (list: (view: View, scriptHash: string) => unknown[]): Routes[string] =>
    ({ view, query }, address) => {
      const offset = Number(query.get('offset') ?? 0);
      if (offset > MAX_OFFSET) return userError(`offset exceeded: ${offset} > ${MAX_OFFSET}`);
      const limit = Math.min(Number(query.get('limit') ?? 100) || maxLimit, maxLimit);
      const scriptHash = scriptHashOf(view, address);
      return scriptHash && list(view, scriptHash).slice(offset, offset + limit);
    };

  const routes: Routes = {
    'GET /address/:address/unspent': paged((view, scriptHash) =>
      coinsOf(view, scriptHash).map((coin) => ({
        block: place(coin.height),
        txid: coin.txid,
        index: coin.vout,
        pkscript: coin.script,
        value: coin.sats,
      })),
    ),
    'GET /address/:address/transactions': paged((view, scriptHash) =>
      view
        .history(scriptHash)
        .map(({ txid, height }) => ({ txid, block: place(height) }))
        .reverse(),
    ),
    'GET /address/:address/balance': ({ view }, address) => balanceJson(view, address),
    'GET /address/balances': ({ view, query }) => {
      const addresses = query.get('addresses') ?? '';
      if (addresses.length > MAX_QUERY_LENGTH) return new Reply(414, 'URI Too Long');
      return addresses.split(',').map((address) => balanceJson(view, address));
    },
    'GET /transaction/:txid': ({ view }, txid) => {
      const transaction = lookUp(view, txid);
      if (!transaction) return undefined;
      const outputs = transaction.outputs.map(({ script, sats }, vout) => ({
        pkscript: script,
        value: sats,
        spent: Boolean(view.output(txid, vout)?.spender),
      }));
      return { txid, deleted: !view.transaction(txid), block: place(transaction.height), outputs };
    },
    'GET /transaction/:txid/raw': ({ view }, txid) => {
      const transaction = view.transaction(txid);
      return transaction && { result: transaction.hex };
    },
    'GET /block/best': ({ view }) => blockJson(view, view.height)[0],
    'GET /block/height/:height': ({ view }, height) => blocksAt(view, Number(height)),
    'GET /block/heights': ({ view, query }) =>
      query
        .get('heights')
        ?.split(',')
        .flatMap((height) => blocksAt(view, Number(height))),
    'POST /transactions': async ({ view, body }) => {
      try {
        const txid = Transaction.fromHex(body).getId();
        // It hands the bytes to its peers, and never hears what they make of them.
        await view.send(body).catch(() => {});
        return { txid };
      } catch {
        return userError('Failed to parse request body');
      }
    },
  };

  return serveHttp(chain, {
    name: 'haskoin',
    basePath: `/${chain.network.slice(0, 3)}`,
    routes,
    notFound: new Reply(404, {
      error: 'not-found-or-invalid-arg',
      message: 'Item not found or argument invalid',
    }),
    throttled: new Reply(429, 'Too Many Requests'),
  });
}
