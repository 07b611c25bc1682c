/** A stand-in for the server behind a Lightning address. Its invoices are a real node's. */
import { bech32 } from '@scure/base';
import { createHash } from 'node:crypto';
import type { RegtestNode } from '../node';
import { Reply, serveHttp } from '../stand-ins/server';
import type { LdkNode } from './ldk-node';

export type LnurlFault = 'amount' | 'metadata' | 'offline';

export async function startLnurlServer(node: RegtestNode, payee: LdkNode) {
  const metadata = JSON.stringify([['text/plain', 'Pay Ana']]);
  const error = (reason: string, status = 200) => new Reply(status, { status: 'ERROR', reason });
  const server = await serveHttp(node, {
    name: 'lnurl',
    basePath: '',
    notFound: error('No such user', 404),
    throttled: error('Slow down', 429),
    routes: {
      'GET /.well-known/lnurlp/ana': () => ({
        ...{ tag: 'payRequest', callback: `${server.url}/invoice?user=ana`, metadata },
        ...{ minSendable: 1000, maxSendable: 500_000_000 },
      }),
      'GET /invoice': ({ query }) => {
        const { fault } = lnurl;
        if (fault === 'offline') return error('The wallet did not answer');
        const sats = BigInt(query.get('amount')) / 1000n + BigInt(fault === 'amount');
        const descriptionHash = createHash('sha256')
          .update(fault === 'metadata' ? '[]' : metadata)
          .digest();
        return { pr: payee.invoice(sats, { descriptionHash }), routes: [] };
      },
    },
  });
  const link = Buffer.from(`${server.url}/.well-known/lnurlp/ana`);
  const lnurl = {
    server,
    address: `ana@127.0.0.1:${server.port}`,
    encoded: bech32.encode('lnurl', bech32.toWords(link), false).toUpperCase(),
    fault: undefined as LnurlFault | undefined,
  };
  return lnurl;
}
