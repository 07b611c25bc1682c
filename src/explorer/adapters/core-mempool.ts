/** A node's mempool has no index by address, so a small one is read whole. */
import { hex } from '@scure/base';
import { Transaction } from 'bitcoinjs-lib';
import * as v from 'valibot';
import { equalBytes } from '../../bitcoin/bytes';
import { outpointKey, type Outpoint } from '../../bitcoin/outpoint';
import { txidOfHash } from '../../bitcoin/txid';
import { t } from '../../common/locale';
import { pacer } from '../../common/task';
import { SourceError, type ListedCoin, type MempoolSpend, type Watched } from '../source';
import type { CoreRpc } from './core-rpc';
import { METHOD_NOT_FOUND, orNull } from './json-rpc';
import { Bytes, Hash, Hex, Uint32 } from './replies';

export const NO_SUCH_TRANSACTION = -5;
/** A larger mempool is not searched, and a deposit then shows once it confirms. */
const MAX_MEMPOOL_VBYTES = 5_000_000;
const TOKEN_PREFIX = 'ef';

const Spenders = v.array(v.object({ txid: Hash, vout: Uint32, spendingtxid: v.optional(Hash) }));

function decode(raw: string): Transaction {
  try {
    return Transaction.fromHex(raw);
  } catch {
    throw new SourceError('bad-reply', t`It sent a transaction that cannot be read.`);
  }
}

/** False when the mempool is too large to read. */
async function visitMempool(
  rpc: CoreRpc,
  signal: AbortSignal,
  visit: (txid: string, transaction: Transaction) => void,
): Promise<boolean> {
  const { bytes } = await rpc.call(v.object({ bytes: v.number() }), 'getmempoolinfo', [], signal);
  if (bytes > MAX_MEMPOOL_VBYTES) return false;
  const txids = await rpc.call(v.array(Hash), 'getrawmempool', [], signal);
  const raws = await rpc.callEach(
    Hex,
    'getrawtransaction',
    txids.map((txid) => [txid]),
    signal,
    NO_SUCH_TRANSACTION,
  );
  const pace = pacer({ signal }, t`Reading the mempool`, txids.length);
  for (const [index, txid] of txids.entries()) {
    const raw = raws[index];
    if (raw) visit(txid, decode(raw));
    await pace(index);
  }
  return true;
}

type WaitingOutput = Outpoint & { readonly scriptPubKey: string; readonly valueSats: bigint };

export async function mempoolOutputs(
  rpc: CoreRpc,
  scripts: ReadonlySet<string>,
  signal: AbortSignal,
): Promise<WaitingOutput[]> {
  const lengths = [...new Set([...scripts].map(({ length }) => length))];
  const found: WaitingOutput[] = [];
  await visitMempool(rpc, signal, (txid, { outs }) => {
    outs.forEach(({ script, value: valueSats }, vout) => {
      const field = hex.encode(script);
      // A CashToken's data comes before the script, in the same field.
      const readings = field.startsWith(TOKEN_PREFIX)
        ? lengths.map((length) => field.slice(-length))
        : [field];
      const scriptPubKey = readings.find((reading) => scripts.has(reading));
      if (scriptPubKey) found.push({ txid, vout, scriptPubKey, valueSats });
    });
  });
  return found;
}

/** The spending txid, by the key of each outpoint. */
async function findSpenders(
  rpc: CoreRpc,
  coins: readonly Outpoint[],
  signal: AbortSignal,
): Promise<Map<string, string | undefined>> {
  const asking = rpc.call(
    Spenders,
    'gettxspendingprevout',
    [coins.map(({ txid, vout }) => ({ txid, vout }))],
    signal,
  );
  const answers = await orNull(asking, ({ code }) => code === METHOD_NOT_FOUND);
  if (answers) return new Map(answers.map((answer) => [outpointKey(answer), answer.spendingtxid]));

  // Core before version 24, and Bitcoin Cash Node.
  const spenders = new Map<string, string>();
  const wasRead = await visitMempool(rpc, signal, (spender, { ins }) => {
    for (const { hash, index } of ins)
      spenders.set(outpointKey({ txid: txidOfHash(hash), vout: index }), spender);
  });
  if (!wasRead) throw new SourceError('server-error', t`The node’s mempool is too large to search.`);
  return spenders;
}

async function directSpendsOf(
  rpc: CoreRpc,
  coins: readonly ListedCoin[],
  signal: AbortSignal,
): Promise<MempoolSpend[]> {
  const spenders = await findSpenders(rpc, coins, signal);
  const txids = [...new Set(coins.flatMap((coin) => spenders.get(outpointKey(coin)) ?? []))];
  const raws = await rpc.callEach(
    Bytes,
    'getrawtransaction',
    txids.map((txid) => [txid]),
    signal,
    NO_SUCH_TRANSACTION,
  );
  return raws.flatMap((raw, index) =>
    raw ? [{ raw, coins: coins.filter((coin) => spenders.get(outpointKey(coin)) === txids[index]) }] : [],
  );
}

function changeOf({ raw }: MempoolSpend, { outputScript }: Watched): ListedCoin[] {
  const transaction = decode(hex.encode(raw));
  const txid = transaction.getId();
  return transaction.outs.flatMap(({ script, value }, vout) =>
    equalBytes(script, outputScript) ? { txid, vout, valueSats: value, height: null } : [],
  );
}

/** Follows each spend's change too, since a scan misses that in a mempool too large to read. */
export async function spendsOf(
  rpc: CoreRpc,
  watched: Watched,
  leaving: readonly ListedCoin[],
  signal: AbortSignal,
): Promise<MempoolSpend[]> {
  const coins = new Map(leaving.map((coin) => [outpointKey(coin), coin]));
  let spends: MempoolSpend[] = [];
  for (let askedAbout = 0; askedAbout < coins.size;) {
    askedAbout = coins.size;
    spends = await directSpendsOf(rpc, [...coins.values()], signal);
    for (const coin of spends.flatMap((spend) => changeOf(spend, watched)))
      coins.set(outpointKey(coin), coin);
  }
  return spends;
}
