import http from 'node:http';
import https from 'node:https';
import type { Socket } from 'node:net';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { onAbort } from '../../explorer/pool/waiting';
import { replyTooLarge, type HttpRequest, type HttpResponse, type Transport } from '../../explorer/transport';
import { errorCode, unreachable } from './failures';
import type { Connect } from './secure';

/** Some CDNs refuse a request with no user agent. The app's name would tell them what the addresses are. */
const HEADERS = { 'user-agent': 'node', 'accept-encoding': 'gzip' };

interface Options extends http.RequestOptions {
  readonly open: () => Promise<Socket>;
}

/** An agent passes each request's options on to here. Its idle sockets do not hold the process open. */
function keepAliveAgent(Agent: typeof http.Agent): http.Agent {
  return Object.assign(new Agent({ keepAlive: true }), {
    createConnection({ open }: Options, done: (error: unknown, socket?: Socket) => void): void {
      open().then((socket) => done(null, socket), done);
    },
  });
}

/** The limit applies after decompression too. */
async function read(response: http.IncomingMessage, maxBytes: number): Promise<HttpResponse> {
  const isZipped = response.headers['content-encoding'] === 'gzip';
  const stream: Readable = isZipped ? pipeline(response, createGunzip(), () => {}) : response;
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    length += chunk.length;
    if (length > maxBytes) throw replyTooLarge(maxBytes);
    chunks.push(chunk);
  }
  return {
    status: response.statusCode ?? 0,
    headers: Object.fromEntries(
      Object.entries(response.headers).map(([name, value]) => [name, String(value)]),
    ),
    body: new TextDecoder().decode(Buffer.concat(chunks)),
  };
}

export function httpClient(connect: Connect): Transport['http'] {
  const plain = { request: http.request, agent: keepAliveAgent(http.Agent) };
  const secure = { request: https.request, agent: keepAliveAgent(https.Agent) };

  function start(request: HttpRequest): Promise<http.IncomingMessage> {
    const { method, headers, body, signal } = request;
    signal.throwIfAborted();
    const url = new URL(request.url);
    const { request: send, agent } = url.protocol === 'https:' ? secure : plain;
    const options: Options = {
      method,
      headers: { ...HEADERS, ...headers },
      agent,
      open: () => connect(url, signal),
    };
    return new Promise((resolve, reject) => {
      let isAnswered = false;
      const outgoing = send(url, options, (response) => {
        isAnswered = true;
        resolve(response);
      });
      const stopListening = onAbort(signal, () => outgoing.destroy(new Error('Cancelled')));
      outgoing.on('close', () => {
        stopListening();
        reject(new Error('Closed without an answer'));
      });
      outgoing.on('error', (error) => {
        // The server may have closed a kept connection just as we used it. Every request is safe to repeat.
        const wasStale = outgoing.reusedSocket && ['ECONNRESET', 'EPIPE'].includes(errorCode(error) ?? '');
        if (wasStale && !isAnswered && !signal.aborted) resolve(start(request));
        else reject(error);
      });
      outgoing.end(body);
    });
  }

  return async (request) => {
    try {
      return await read(await start(request), request.maxBytes);
    } catch (error) {
      request.signal.throwIfAborted();
      throw unreachable(error);
    }
  };
}
