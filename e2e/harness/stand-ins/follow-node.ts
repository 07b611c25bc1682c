/** Keeps a chain index in step with the real node. */
import { Block, Transaction } from 'bitcoinjs-lib';
import { blockOf, indexTransaction, type ChainIndex } from './chain';
import type { Daemon } from '../daemon';
import { RpcError } from './server';

async function catchUp(daemon: Daemon, index: ChainIndex): Promise<ChainIndex> {
  const [best, mempool] = await daemon.batch([['getbestblockhash'], ['getrawmempool']]);
  const last = index.blocks.at(-1)?.hash;
  const sameMempool = mempool.length === index.mempool.size && mempool.every((id) => index.mempool.has(id));
  if (best === last && sameMempool) return index;

  const [height, entries] = await daemon.batch([['getblockcount'], ['getrawmempool', true]]);
  const first = Math.min(Math.max(index.blocks.length - 1, 0), height);
  const heights = Array.from({ length: height - first + 1 }, (_, offset) => first + offset);
  const hashes = await daemon.batch(heights.map((at) => ['getblockhash', at]));
  const reorganised = last !== undefined && hashes.shift() !== last;
  const waiting = Object.keys(entries)
    .filter((txid) => !index.mempool.has(txid))
    .sort((a, b) => entries[a].ancestorcount - entries[b].ancestorcount);
  const rawBlocks = await daemon.batch(hashes.map((hash) => ['getblock', hash, 0]));
  const rawWaiting = await daemon.batch(waiting.map((txid) => ['getrawtransaction', txid]));

  if (!reorganised) {
    for (const hex of rawBlocks) {
      const transactions = Block.fromHex(hex).transactions!.map(indexTransaction);
      for (const transaction of transactions) index.add(transaction);
      const txids = transactions.map(({ txid }) => txid);
      index.addBlock(blockOf(Buffer.from(hex.slice(0, 160), 'hex')), txids);
    }
    for (const hex of rawWaiting) index.add(indexTransaction(Transaction.fromHex(hex)));
  }
  // Taking something back is rare, and starting again is simpler than undoing.
  if (reorganised || [...index.mempool].some((txid) => !(txid in entries))) index.clear();
  return catchUp(daemon, index);
}

/** Callers that arrive during an update share the next one, so nobody gets a state older than their call. */
export function follow(daemon: Daemon, index: ChainIndex): () => Promise<ChainIndex> {
  let running: Promise<unknown> = Promise.resolve();
  let next: Promise<ChainIndex> | undefined;
  return () =>
    (next ??= running.then(() => {
      next = undefined;
      const update = catchUp(daemon, index).catch((error) => {
        // The node moved on between two calls.
        if (error instanceof RpcError) return catchUp(daemon, index);
        throw error;
      });
      running = update.catch(() => index.clear());
      return update;
    }));
}
