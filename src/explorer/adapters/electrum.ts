/** The Electrum protocol, 1.4 to 1.6, as ElectrumX, electrs and Fulcrum speak it. */
import { sha256 } from '@noble/hashes/sha2.js';
import { hex } from '@scure/base';
import * as v from 'valibot';
import type { Summary, Watched } from '../source';
import {
  feeRatesByTarget,
  inGroups,
  MAX_HISTORY,
  medianHeights,
  medianTime,
  tipFrom,
  wholeHistory,
  type Adapter,
} from './adapter';
import { Session } from './electrum-session';
import { METHOD_NOT_FOUND, orNull, RpcRefusal } from './json-rpc';
import { BroadcastPackage, NO_PACKAGES } from './package-replies';
import { Bytes, FeeRatePerKb, Hash, Height, Hex, rejection, Sats, SignedHeight, Uint32 } from './replies';

const ADDRESSES_AT_ONCE = 600;
const MAX_NAMED_TXIDS = 100_000;
const HEADER_BYTES = 80;
const HEADER_TIME_OFFSET = 68;

const Header = v.pipe(
  Bytes,
  v.check((bytes) => bytes.length === HEADER_BYTES),
);
/** One run of hex before protocol 1.6, and a list from then on. */
const Headers = v.pipe(
  v.union([v.object({ headers: v.array(v.string()) }), v.object({ hex: v.string() })]),
  v.transform((reply) => ('hex' in reply ? reply.hex : reply.headers.join(''))),
  Hex,
  v.transform(hex.decode),
  v.check((bytes) => bytes.length % HEADER_BYTES === 0),
);
const Place = v.pipe(
  SignedHeight,
  v.transform((height) => (height > 0 ? height : null)),
);
const Unspents = v.array(
  v.object({
    tx_hash: Hash,
    tx_pos: Uint32,
    value: Sats,
    height: Place,
    token_data: v.nullish(v.object({})),
  }),
);
const History = v.array(v.object({ tx_hash: Hash, height: Place }));

const isPastLimit = ({ text }: RpcRefusal): boolean => /too (large|many)/i.test(text);

const reversedHash = (bytes: Uint8Array): string => hex.encode(sha256(bytes).reverse());

function headerTimes(headers: Uint8Array): number[] {
  const view = new DataView(headers.buffer, headers.byteOffset, headers.length);
  return Array.from({ length: headers.length / HEADER_BYTES }, (_, index) =>
    view.getUint32(index * HEADER_BYTES + HEADER_TIME_OFFSET, true),
  );
}

export const electrum: Adapter = (endpoint) => {
  const session = new Session(endpoint);
  const { allowance } = session;

  const tipHeight = async (signal: AbortSignal): Promise<number> =>
    (await session.call(v.object({ height: Height }), 'headers.subscribe', [], signal)).height;

  async function medianTimePast(height: number, signal: AbortSignal): Promise<number | null> {
    const heights = medianHeights(height);
    const headers = await session.call(Headers, 'block.headers', [heights[0], heights.length], signal);
    return medianTime(height, headerTimes(headers));
  }

  /** The txids that the server itself has named, the latest last. Asking for these risks no error. */
  const named = new Set<string>();
  function noteNamed<T extends readonly { tx_hash: string }[]>(entries: T): T {
    for (const { tx_hash } of entries) {
      named.delete(tx_hash);
      named.add(tx_hash);
    }
    for (const oldest of named) {
      if (named.size <= MAX_NAMED_TXIDS) break;
      named.delete(oldest);
    }
    return entries;
  }

  const history = (
    watched: Watched,
    signal: AbortSignal,
    isBulk = false,
  ): Promise<v.InferOutput<typeof History>> =>
    session
      .call(History, 'scripthash.get_history', [reversedHash(watched.outputScript)], signal, isBulk)
      .then(noteNamed);

  async function summariesOf(group: readonly Watched[], signal: AbortSignal): Promise<Summary[]> {
    // Connecting is no part of the server's pace.
    await session.server(signal);
    const startedAt = allowance.now();
    const histories = await Promise.all(group.map((one) => history(one, signal, true)));
    allowance.notePace(group.length, allowance.now() - startedAt);
    return histories.map(({ length }) => ({ transactionCount: length }));
  }

  async function rawTransaction(txid: string, signal: AbortSignal): Promise<Uint8Array | null> {
    // ElectrumX charges heavily for an unknown txid, and those that a liar invents must not get the user banned.
    if (!named.has(txid) && !allowance.mayGuessTxid) return null;
    const raw = await orNull(session.call(Bytes, 'transaction.get', [txid], signal), ({ text }) =>
      /no such mempool|missing transaction|(transaction|tx)\b.*\bnot found|no transaction/i.test(
        text.slice(0, 500),
      ),
    );
    if (!raw) allowance.noteUnknownTxid();
    return raw;
  }

  /** Past its history limit, Fulcrum shows an address as empty. It still knows that it was used. */
  async function isPastHistoryLimit(watched: Watched, signal: AbortSignal): Promise<boolean> {
    if (!(await session.server(signal)).isFulcrum) return false;
    const params = [reversedHash(watched.outputScript)];
    const firstUse = session.call(v.nullable(v.object({})), 'scripthash.get_first_use', params, signal);
    if (!(await orNull(firstUse, ({ code }) => code === METHOD_NOT_FOUND))) return false;
    return (await history(watched, signal)).length === 0;
  }

  async function uncutHistory(
    watched: Watched,
    signal: AbortSignal,
  ): Promise<v.InferOutput<typeof History> | null> {
    const entries = await orNull(history(watched, signal), isPastLimit);
    return entries?.length === 0 && (await isPastHistoryLimit(watched, signal)) ? null : entries;
  }

  return {
    isOwnNode: false,
    takesBatches: true,
    allowance,
    medianTimePast,
    rawTransaction,

    async blockHash(height, signal) {
      try {
        return reversedHash(sha256(await session.call(Header, 'block.header', [height], signal)));
      } catch (error) {
        if (error instanceof RpcRefusal && error.fault !== 'throttled' && height > (await tipHeight(signal)))
          return null;
        throw error;
      }
    },

    async tip(signal) {
      const height = await tipHeight(signal);
      return tipFrom(height, await medianTimePast(height, signal));
    },

    async coins(watched, signal) {
      const { knowsTokens } = await session.server(signal);
      // Left to itself, the protocol version decides whether tokens are listed. BTC servers refuse the filter.
      const params = [reversedHash(watched.outputScript), ...(knowsTokens ? ['include_tokens'] : [])];
      const unspents = await session.call(Unspents, 'scripthash.listunspent', params, signal);
      const coins = noteNamed(unspents).map(({ tx_hash, tx_pos, value, height, token_data }) => ({
        txid: tx_hash,
        vout: tx_pos,
        valueSats: value,
        height,
        ...(token_data && { hasToken: true }),
      }));
      return {
        coins,
        complete: coins.length > 0 || !(await isPastHistoryLimit(watched, signal)),
      };
    },

    summaries: (watched, signal) =>
      inGroups(watched, ADDRESSES_AT_ONCE, (group) => summariesOf(group, signal)),

    async history(watched, signal) {
      const entries = await uncutHistory(watched, signal);
      return entries && wholeHistory(entries.map(({ tx_hash, height }) => ({ txid: tx_hash, height })));
    },

    async waiting(watched, signal) {
      // Not every electrs has the method for the mempool, so it is only for a history past the server's limit.
      const params = [reversedHash(watched.outputScript)];
      const entries =
        (await uncutHistory(watched, signal)) ??
        (await orNull(
          session.call(History, 'scripthash.get_mempool', params, signal),
          (refusal) => refusal.code === METHOD_NOT_FOUND || isPastLimit(refusal),
        ));
      noteNamed(entries ?? []);
      const txids = entries?.filter(({ height }) => height === null).map(({ tx_hash }) => tx_hash);
      return txids && txids.length <= MAX_HISTORY ? txids : null;
    },

    async transactionStatus(txid, watched, signal) {
      const entry = (await history(watched, signal)).find(({ tx_hash }) => tx_hash === txid);
      if (entry) return { known: true, height: entry.height };
      // The history trails the node by a few seconds, and may be cut.
      return (await rawTransaction(txid, signal)) ? { known: true, height: null } : { known: false };
    },

    feeRates: (signal) =>
      feeRatesByTarget((blocks) => session.call(FeeRatePerKb, 'estimatefee', [blocks], signal)),

    async broadcast(transaction, signal) {
      try {
        await session.call(Hash, 'transaction.broadcast', [transaction], signal);
        return { outcome: 'accepted' };
      } catch (error) {
        const isVerdict =
          error instanceof RpcRefusal &&
          ([1, 2].includes(error.code) || error.text.startsWith('sendrawtransaction'));
        if (isVerdict) return rejection(error.text);
        throw error;
      }
    },

    async broadcastPackage(hexes, signal) {
      try {
        return await session.call(BroadcastPackage, 'transaction.broadcast_package', [hexes, false], signal);
      } catch (error) {
        if (!(error instanceof RpcRefusal)) throw error;
        if (error.code === METHOD_NOT_FOUND || /unknown method|method not found/i.test(error.text))
          return NO_PACKAGES;
        if (![1, 2].includes(error.code)) throw error;
        return rejection(error.text.replace(/^the tx package was rejected by network rules\./, ''));
      }
    },

    close: () => session.close(),
  };
};
