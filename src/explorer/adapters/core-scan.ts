/**
 * Finds coins on a node that has no address index. A scan walks every coin there is and can take minutes, and
 * the node runs one at a time, so look-ups made together share one.
 */
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import * as v from 'valibot';
import { SourceError, type ListedCoin } from '../source';
import type { CoreRpc } from './core-rpc';
import { orNull } from './json-rpc';
import { CoinsAsSats, Hash, Height, Hex, Uint32 } from './replies';
import { SharedWork } from './shared-work';

export const NO_SUCH_TRANSACTION = -5;
/** A larger mempool is not searched, and a deposit then shows once it confirms. */
const MAX_MEMPOOL_VBYTES = 5_000_000;
const GATHER_MS = 10;
const BUSY_RETRY_MS = 250;
const TOKEN_PREFIX = 'ef';

const Scan = v.object({
  success: v.boolean(),
  unspents: v.array(v.object({ txid: Hash, vout: Uint32, scriptPubKey: Hex, height: Height })),
});
export const TxOut = v.nullable(
  v.object({
    bestblock: Hash,
    confirmations: Height,
    value: CoinsAsSats,
    tokenData: v.nullish(v.object({})),
  }),
);

interface Candidate {
  readonly txid: string;
  readonly vout: number;
  readonly scriptPubKey: string;
  readonly height: number | null;
}

type CoinsByScript = Map<string, ListedCoin[]>;

const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

function outputScripts(raw: string): string[] {
  try {
    return Transaction.fromHex(raw).outs.map(({ script }) => hex.encode(script));
  } catch {
    throw new SourceError('bad-reply', 'It sent a transaction that cannot be read.');
  }
}

async function inMempool(rpc: CoreRpc, scripts: string[], signal: AbortSignal): Promise<Candidate[]> {
  const { bytes } = await rpc.call(v.object({ bytes: v.number() }), 'getmempoolinfo', [], signal);
  if (bytes === 0 || bytes > MAX_MEMPOOL_VBYTES) return [];
  const txids = await rpc.call(v.array(Hash), 'getrawmempool', [], signal);
  const raws = await rpc.callEach(
    Hex,
    'getrawtransaction',
    txids.map((txid) => [txid]),
    signal,
    NO_SUCH_TRANSACTION,
  );
  return txids.flatMap((txid, index) => {
    const raw = raws[index] ?? '';
    const mentioned = scripts.filter((script) => raw.includes(script));
    if (mentioned.length === 0) return [];
    return outputScripts(raw).flatMap((field, vout) =>
      mentioned
        .filter((script) => (field.startsWith(TOKEN_PREFIX) ? field.endsWith(script) : field === script))
        .map((scriptPubKey) => ({ txid, vout, scriptPubKey, height: null })),
    );
  });
}

async function inBlocks(rpc: CoreRpc, scripts: string[], signal: AbortSignal): Promise<Candidate[]> {
  const params = ['start', scripts.map((script) => `raw(${script})`)];
  for (;;) {
    const scan = await orNull(rpc.call(Scan, 'scantxoutset', params, signal), ({ text }) =>
      text.includes('already in progress'),
    );
    if (scan?.success) return scan.unspents;
    if (scan) throw new SourceError('server-error', 'The node’s search was interrupted.');
    await sleep(BUSY_RETRY_MS);
    signal.throwIfAborted();
  }
}

async function findCoins(rpc: CoreRpc, scripts: string[], signal: AbortSignal): Promise<CoinsByScript> {
  // The mempool first, so that a deposit which confirms meanwhile is seen twice rather than never.
  const found = [...(await inMempool(rpc, scripts, signal)), ...(await inBlocks(rpc, scripts, signal))];
  const candidates = [...new Map(found.map((coin) => [`${coin.txid}:${coin.vout}`, coin])).values()];
  // A scan also lists what is spent in the mempool.
  const outputs = await rpc.callEach(
    TxOut,
    'gettxout',
    candidates.map(({ txid, vout }) => [txid, vout, true]),
    signal,
  );
  const coins: CoinsByScript = new Map(scripts.map((script) => [script, []]));
  candidates.forEach(({ txid, vout, scriptPubKey, height }, index) => {
    const output = outputs[index];
    if (!output) return;
    const coin = { txid, vout, valueSats: output.value, height: output.confirmations > 0 ? height : null };
    coins.get(scriptPubKey)?.push(output.tokenData ? { ...coin, hasToken: true } : coin);
  });
  return coins;
}

export function coinFinder(rpc: CoreRpc): (script: Uint8Array, signal: AbortSignal) => Promise<ListedCoin[]> {
  let running: Promise<unknown> = Promise.resolve();
  let next: { scripts: Set<string>; work: SharedWork<CoinsByScript> } | undefined;

  function plan(): NonNullable<typeof next> {
    const scripts = new Set<string>();
    const work = new SharedWork((signal) => {
      const scan = Promise.all([running, sleep(GATHER_MS)]).then(() => {
        if (next?.scripts === scripts) next = undefined;
        signal.throwIfAborted();
        return findCoins(rpc, [...scripts], signal);
      });
      running = scan.then(
        () => {},
        () => {},
      );
      return scan;
    });
    return { scripts, work };
  }

  return async (outputScript, signal) => {
    if (!next || next.work.isAbandoned) next = plan();
    const script = hex.encode(outputScript);
    next.scripts.add(script);
    return (await next.work.join(signal)).get(script) ?? [];
  };
}
