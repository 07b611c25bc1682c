/** An Electrum server over TCP, TLS or a WebSocket. */
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { createInterface } from 'node:readline';
import tls from 'node:tls';
import { WebSocketServer } from 'ws';
import { makeCertificate, type TlsIdentity } from './certificates';
import type { Chain } from './chain';
import { electrumMethods, type ElectrumFlavour, type ElectrumSession } from './electrum-methods';
import { RpcError, StandIn } from './server';

const SOFTWARE = { electrumx: 'ElectrumX 1.18.0', electrs: 'electrs/0.10.9', fulcrum: 'Fulcrum 2.1.1' };
const FULCRUM_IN_FLIGHT = 345;

export interface ElectrumOptions {
  flavour?: ElectrumFlavour;
  /** Use `ws` for a browser, which would refuse a self-signed certificate. */
  scheme?: 'tcp' | 'ssl' | 'ws' | 'wss';
  /** The newest version that it speaks. */
  protocol?: string;
  maxHistory?: number;
  /** ElectrumX's cap on the reply to one message. */
  maxReplyBytes?: number;
  /** A fresh self-signed one by default. */
  identity?: TlsIdentity;
}

const failure = (id: unknown, { code, message }: RpcError) => ({
  jsonrpc: '2.0',
  id,
  error: { code, message },
});

export async function startElectrum(chain: Chain, options: ElectrumOptions = {}) {
  const { flavour = 'fulcrum', scheme = 'tcp', maxHistory = 125_000, maxReplyBytes = 8_100_000 } = options;
  const newest = options.protocol ?? (flavour === 'electrs' ? '1.4' : '1.6');
  /** How many calls each message held. */
  const batchSizes: number[] = [];
  let inFlight = 0;

  /** Returns what handles one client's messages. */
  function converse(send: (message: string) => void, hangUp: () => void) {
    const session: ElectrumSession = { flavour, protocol: '', maxHistory };

    function greet(_client: string, wanted: string | string[]) {
      if (session.protocol) throw new RpcError(1, 'server.version already sent');
      session.protocol = [[wanted].flat().at(-1)!, newest].sort()[0];
      return [SOFTWARE[flavour], session.protocol];
    }

    async function answer(calls) {
      if (standIn.behaviour.throttle)
        return calls.map(({ id }) => failure(id, new RpcError(-101, 'excessive resource usage')));
      const known = { ...electrumMethods(await standIn.view(chain), session), 'server.version': greet };
      const replies = [];
      let length = 0;
      for (const { id, method, params } of calls) {
        try {
          if (!(method in known)) throw new RpcError(-32601, `unknown method "${method}"`);
          const result = await known[method](...params);
          if (flavour === 'electrumx' && (length += JSON.stringify(result).length) > maxReplyBytes) {
            throw new RpcError(-32600, `response too large (over ${maxReplyBytes} bytes)`);
          }
          // The protocol promises no order.
          replies.unshift({ jsonrpc: '2.0', id, result });
          if (method === 'blockchain.headers.subscribe')
            send(JSON.stringify({ jsonrpc: '2.0', method, params: [result] }));
        } catch (error) {
          replies.push(failure(id, error as RpcError));
        }
      }
      return replies;
    }

    return async (message: string) => {
      let count = 0;
      try {
        const request = JSON.parse(message);
        const calls = [request].flat();
        standIn.requests.push(...calls.map(({ method }) => method));
        batchSizes.push((count = calls.length));
        inFlight += count;
        if (flavour === 'electrumx' && !session.protocol && calls[0].method !== 'server.version')
          return hangUp();
        if (flavour === 'fulcrum' && inFlight > FULCRUM_IN_FLIGHT) {
          return send(JSON.stringify(failure(null, new RpcError(4, 'Batch limit exceeded'))));
        }
        if (standIn.behaviour.hang) return;
        const replies = await answer(calls);
        send(JSON.stringify(Array.isArray(request) ? replies : replies[0]));
      } catch {
        hangUp();
      } finally {
        inFlight -= count;
      }
    };
  }

  function serveLines(socket: net.Socket) {
    const onLine = converse(
      (message) => socket.write(`${message}\n`),
      () => socket.destroy(),
    );
    createInterface({ input: socket.setNoDelay() })
      .on('line', onLine)
      .on('error', () => socket.destroy());
  }

  const identity = () => options.identity ?? makeCertificate();
  const server = {
    tcp: () => net.createServer(serveLines),
    ssl: () => tls.createServer(identity(), serveLines),
    ws: () => http.createServer(),
    wss: () => https.createServer(identity()),
  }[scheme]();
  if (scheme.startsWith('ws')) {
    new WebSocketServer({ server: server as http.Server }).on('connection', (socket) => {
      const onFrame = converse(
        (message) => socket.send(message),
        () => socket.terminate(),
      );
      socket.on('message', (data) => onFrame(String(data))).on('error', () => socket.terminate());
    });
  }

  const standIn: StandIn = new StandIn(server);
  await standIn.open('electrum', (port) => `${scheme}://127.0.0.1:${port}`);
  const changeCertificate = (next = makeCertificate()) => (server as tls.Server).setSecureContext(next);
  return Object.assign(standIn, { batchSizes, changeCertificate });
}
