/**
 * Finds coins on a node that has no address index. A scan walks every coin there is and can take minutes, and
 * the node runs one at a time, so look-ups made together share one.
 */
import { hex } from '@scure/base';
import * as v from 'valibot';
import { outpointKey } from '../../bitcoin/outpoint';
import { t } from '../../common/locale';
import { SourceError, type ListedCoin, type Watched } from '../source';
import { mempoolOutputs } from './core-mempool';
import type { CoreRpc } from './core-rpc';
import { orNull } from './json-rpc';
import { CoinsAsSats, Hash, Height, Hex, Uint32 } from './replies';
import { SharedWork } from './shared-work';

const GATHER_MS = 10;
const BUSY_RETRY_MS = 250;

const TokenData = v.nullish(v.object({}));
const Unspent = v.object({
  txid: Hash,
  vout: Uint32,
  scriptPubKey: Hex,
  height: Height,
  amount: CoinsAsSats,
  tokenData: TokenData,
});
const Scan = v.object({ success: v.boolean(), unspents: v.array(Unspent) });
export const TxOut = v.nullable(
  v.object({ bestblock: Hash, confirmations: Height, value: CoinsAsSats, tokenData: TokenData }),
);

export interface Holdings {
  readonly unspent: ListedCoin[];
  /** Coins, confirmed or not, that a transaction in the mempool spends. */
  readonly leaving: ListedCoin[];
}

type HoldingsByScript = Map<string, Holdings>;

const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

async function scanBlocks(
  rpc: CoreRpc,
  scripts: ReadonlySet<string>,
  signal: AbortSignal,
): Promise<v.InferOutput<typeof Unspent>[]> {
  const params = ['start', [...scripts].map((script) => `raw(${script})`)];
  for (;;) {
    const scan = await orNull(rpc.call(Scan, 'scantxoutset', params, signal), ({ text }) =>
      text.includes('already in progress'),
    );
    if (scan?.success) return scan.unspents;
    if (scan) throw new SourceError('server-error', t`The node’s search was interrupted.`);
    await sleep(BUSY_RETRY_MS);
    signal.throwIfAborted();
  }
}

async function findHoldings(
  rpc: CoreRpc,
  scripts: ReadonlySet<string>,
  signal: AbortSignal,
): Promise<HoldingsByScript> {
  // The mempool first, so that a deposit which confirms meanwhile is seen twice rather than never.
  const waiting = await mempoolOutputs(rpc, scripts, signal);
  const confirmed = new Map(
    (await scanBlocks(rpc, scripts, signal)).map((coin) => [
      outpointKey(coin),
      { ...coin, valueSats: coin.amount },
    ]),
  );
  const candidates = [...confirmed.values(), ...waiting.filter((coin) => !confirmed.has(outpointKey(coin)))];
  // A scan also lists what is spent in the mempool.
  const outputs = await rpc.callEach(
    TxOut,
    'gettxout',
    candidates.map(({ txid, vout }) => [txid, vout, true]),
    signal,
  );
  const holdings: HoldingsByScript = new Map(
    [...scripts].map((script) => [script, { unspent: [], leaving: [] }]),
  );
  candidates.forEach(({ txid, vout, scriptPubKey, valueSats }, index) => {
    const output = outputs[index];
    const scanned = confirmed.get(outpointKey({ txid, vout }));
    const height = scanned && output?.confirmations !== 0 ? scanned.height : null;
    const coin = { txid, vout, valueSats, height, ...((output ?? scanned)?.tokenData && { hasToken: true }) };
    holdings.get(scriptPubKey)?.[output ? 'unspent' : 'leaving'].push(coin);
  });
  return holdings;
}

type Scanner = (watched: readonly Watched[], signal: AbortSignal) => Promise<(one: Watched) => Holdings>;

export function scanner(rpc: CoreRpc): Scanner {
  let running: Promise<unknown> = Promise.resolve();
  let next: { scripts: Set<string>; work: SharedWork<HoldingsByScript> } | undefined;

  function plan(): NonNullable<typeof next> {
    const scripts = new Set<string>();
    const work = new SharedWork((signal) => {
      const scan = Promise.all([running, sleep(GATHER_MS)]).then(() => {
        if (next?.scripts === scripts) next = undefined;
        signal.throwIfAborted();
        return findHoldings(rpc, scripts, signal);
      });
      running = scan.then(
        () => {},
        () => {},
      );
      return scan;
    });
    return { scripts, work };
  }

  return async (watched, signal) => {
    if (!next || next.work.isAbandoned) next = plan();
    for (const { outputScript } of watched) next.scripts.add(hex.encode(outputScript));
    const holdings = await next.work.join(signal);
    return ({ outputScript }) => holdings.get(hex.encode(outputScript)) ?? { unspent: [], leaving: [] };
  };
}
