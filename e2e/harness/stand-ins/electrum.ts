/** An Electrum server over TCP, TLS or a WebSocket. */
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { createInterface } from 'node:readline';
import tls from 'node:tls';
import { WebSocketServer } from 'ws';
import { SourceError } from '../../../src/explorer/source';
import { makeCertificate, type TlsIdentity } from './certificates';
import type { Chain } from './chain';
import { electrumMethods, type ElectrumFlavour, type ElectrumSession } from './electrum-methods';
import { ElectrumXCosts, EXCESSIVE_USAGE } from './electrumx-costs';
import { RpcError, StandIn } from './server';

const SOFTWARE = {
  electrumx: 'ElectrumX 1.18.0',
  electrs: 'electrs/0.10.9',
  blockstream: 'electrs-esplora 0.4.1',
  fulcrum: 'Fulcrum 2.1.1',
};
const FULCRUM_IN_FLIGHT = 345;
const BLOCKSTREAM_BATCH = 20;

export interface ElectrumOptions {
  flavour?: ElectrumFlavour;
  /** Use `ws` for a browser, which would refuse a self-signed certificate. */
  scheme?: 'tcp' | 'ssl' | 'ws' | 'wss';
  /** The newest version that it speaks. */
  protocol?: string;
  maxHistory?: number;
  /** ElectrumX's cap on the reply to one message. */
  maxReplyBytes?: number;
  /** ElectrumX's operator has turned its charges off. */
  isFree?: boolean;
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
  const newest = options.protocol ?? (['electrs', 'blockstream'].includes(flavour) ? '1.4' : '1.6');
  /** How many calls each message held. */
  const batchSizes: number[] = [];
  let inFlight = 0;
  const costs = flavour === 'electrumx' && !options.isFree ? new ElectrumXCosts() : undefined;

  /** Returns what handles one client's messages. */
  function converse(write: (message: string) => void, hangUp: () => void, isOpen: () => boolean) {
    const charged = costs?.connect(isOpen) ?? ((_method, work) => work());
    const send = (message: string) => (costs?.chargeBytes(message), write(message));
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
      async function resultOf(method: string, params: unknown[]) {
        if (!(method in known)) throw new RpcError(-32601, `unknown method "${method}"`);
        const result = await known[method](...params);
        if (flavour === 'electrumx' && (length += JSON.stringify(result).length) > maxReplyBytes) {
          throw new RpcError(-32600, `response too large (over ${maxReplyBytes} bytes)`);
        }
        if (method === 'blockchain.headers.subscribe')
          send(JSON.stringify({ jsonrpc: '2.0', method, params: [result] }));
        return result;
      }
      const settle = ({ id, method, params }) =>
        charged(method, () => resultOf(method, params)).then(
          // The protocol promises no order.
          (result) => replies.unshift({ jsonrpc: '2.0', id, result }),
          (error) => replies.push(failure(id, error)),
        );
      if (costs) await Promise.all(calls.map(settle));
      else for (const call of calls) await settle(call);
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
        costs?.chargeBytes(message);
        if (flavour === 'blockstream' && count > BLOCKSTREAM_BATCH) return hangUp();
        if (flavour === 'electrumx' && !session.protocol && calls[0].method !== 'server.version')
          return hangUp();
        if (flavour === 'fulcrum' && inFlight > FULCRUM_IN_FLIGHT) {
          return send(JSON.stringify(failure(null, new RpcError(4, 'Batch limit exceeded'))));
        }
        if (standIn.behaviour.hang) return;
        const replies = await answer(calls);
        send(JSON.stringify(Array.isArray(request) ? replies : replies[0]));
        if (costs && replies.some(({ error }) => error?.code === EXCESSIVE_USAGE)) hangUp();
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
      () => socket.destroySoon(),
      () => !socket.destroyed,
    );
    createInterface({ input: socket.setNoDelay() })
      .on('line', onLine)
      .on('error', () => socket.destroy());
  }

  /** A transport's `connect` with no socket, so that fake timers are all that a test waits for. */
  async function connectInMemory({ onMessage, onClose }, roundTripMs = 0) {
    if (standIn.behaviour.dead) throw new SourceError('unreachable', 'It refused the connection.');
    let isOpen = true;
    const later = (deliver) => void setTimeout(() => isOpen && deliver(), roundTripMs);
    const hangUp = () => later(() => ((isOpen = false), onClose()));
    const receive = converse(
      (message) => later(() => onMessage(message)),
      hangUp,
      () => isOpen,
    );
    standIn.connections++;
    return {
      send: (message: string) => void (standIn.behaviour.dead ? hangUp() : receive(message)),
      close: () => void (isOpen = false),
    };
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
        () => socket.readyState === socket.OPEN,
      );
      socket.on('message', (data) => onFrame(String(data))).on('error', () => socket.terminate());
    });
  }

  const standIn: StandIn = new StandIn(server);
  await standIn.open('electrum', (port) => `${scheme}://127.0.0.1:${port}`);
  const changeCertificate = (next = makeCertificate()) => (server as tls.Server).setSecureContext(next);
  return Object.assign(standIn, { batchSizes, changeCertificate, costs, connectInMemory });
}
