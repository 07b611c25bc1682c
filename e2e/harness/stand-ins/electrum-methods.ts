/** The Electrum protocol's methods, with each server's habits. */
import { reversedHex } from './chain';
import { RpcError } from './server';
import type { View } from './view';

/** `electrs` is romanz's, and `blockstream` is Blockstream's fork of it. */
export type ElectrumFlavour = 'electrumx' | 'electrs' | 'blockstream' | 'fulcrum';

export interface ElectrumSession {
  flavour: ElectrumFlavour;
  protocol: string;
  maxHistory: number;
}

const NO_SUCH_TRANSACTION =
  'No such mempool or blockchain transaction. Use gettransaction for wallet transactions.';

export function electrumMethods(view: View, { flavour, protocol, maxHistory }: ElectrumSession) {
  const plain = (scriptHash: string) => reversedHex(Buffer.from(scriptHash, 'hex'));
  const isElectrs = flavour === 'electrs' || flavour === 'blockstream';
  const knowsTokens = flavour === 'fulcrum' && view.isBch;

  function withinLimit<T>(scriptHash: string, list: () => T[]): T[] {
    if (view.history(plain(scriptHash)).length <= maxHistory) return list();
    if (flavour === 'fulcrum') return [];
    throw new RpcError(1, 'history too large');
  }

  const fulcrumOnly = {
    'blockchain.scripthash.get_first_use': (scriptHash: string) => {
      const [first] = view.history(plain(scriptHash));
      return first ? { tx_hash: first.txid, height: first.height ?? 0 } : null;
    },
  };

  return {
    ...(flavour === 'fulcrum' && fulcrumOnly),
    ...(flavour !== 'electrs' && {
      'blockchain.scripthash.get_mempool': (scriptHash: string) =>
        view
          .history(plain(scriptHash))
          .flatMap(({ txid, height }) => (height === null ? { tx_hash: txid, height: 0 } : [])),
    }),
    'server.ping': () => null,
    'server.features': () => ({
      genesis_hash: view.block(0)!.hash,
      ...(knowsTokens && { cashtokens: true }),
    }),
    'blockchain.headers.subscribe': () => ({ height: view.height, hex: view.block(view.height)!.header }),
    'blockchain.estimatefee': (target: number) => (view.feeRate(target) ?? -100_000) / 100_000,

    'blockchain.block.header': (height: number) => {
      const block = view.block(height);
      if (!block) throw new RpcError(1, `height ${height} out of range`);
      return block.header;
    },

    'blockchain.block.headers': (start: number, count: number) => {
      const headers = Array.from({ length: count }, (_, at) => view.block(start + at)?.header).filter(
        Boolean,
      );
      return {
        count: headers.length,
        max: 2016,
        ...(protocol >= '1.6' ? { headers } : { hex: headers.join('') }),
      };
    },

    'blockchain.scripthash.get_history': (scriptHash: string) =>
      withinLimit(scriptHash, () => view.history(plain(scriptHash))).map(({ txid, height }) => ({
        tx_hash: txid,
        height: height ?? 0,
      })),

    'blockchain.scripthash.listunspent': (scriptHash: string, filter?: string) => {
      if (filter && !knowsTokens) throw new RpcError(-32602, 'Invalid params');
      const withTokens = filter ? filter !== 'exclude_tokens' : protocol >= '1.5';
      return withinLimit(scriptHash, () => view.coins(plain(scriptHash)))
        .filter(({ tokenCategory }) => (tokenCategory ? withTokens : filter !== 'tokens_only'))
        .map(({ txid, vout, height, sats, tokenCategory }) => ({
          tx_hash: txid,
          tx_pos: vout,
          height: height ?? 0,
          value: sats,
          token_data: tokenCategory && { category: tokenCategory, amount: '1000' },
        }));
    },

    'blockchain.transaction.get': (txid: string) => {
      const transaction = view.transaction(txid);
      if (transaction) return transaction.hex;
      if (isElectrs) throw new RpcError(2, NO_SUCH_TRANSACTION);
      throw new RpcError(2, `daemon error: DaemonError({'code': -5, 'message': '${NO_SUCH_TRANSACTION}'})`);
    },

    'blockchain.transaction.broadcast': (hex: string) =>
      view.send(hex).catch(({ message }) => {
        if (isElectrs) throw new RpcError(2, message);
        const echo = flavour === 'electrumx' ? `[${hex}]` : '';
        throw new RpcError(1, `the transaction was rejected by network rules.\n\n${message}\n${echo}`);
      }),
  };
}
