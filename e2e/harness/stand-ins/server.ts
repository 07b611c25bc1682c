/** What all stand-in servers share: a loopback port, the switches, a request log and HTTP routing. */
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo, Server, Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Chain } from './chain';
import { View, type Behaviour } from './view';

export class RpcError extends Error {
  readonly code: number;

  constructor(code: number, message: string) {
    super(message);
    this.code = code;
  }
}

export function listen(server: Server): Promise<number> {
  return new Promise((resolve) =>
    server.listen(0, '127.0.0.1', () => resolve((server.address() as AddressInfo).port)),
  );
}

export class StandIn {
  /** The bare URL. */
  url = '';
  /** As for `--source`. */
  source = '';
  port = 0;
  behaviour: Behaviour = {};
  /** `GET /blocks/tip/hash` for HTTP, and the method's name for Electrum. */
  readonly requests: string[] = [];
  /** How many it has accepted in all. */
  connections = 0;
  private readonly sockets = new Set<Socket>();
  private readonly server: Server;

  constructor(server: Server) {
    this.server = server;
    server.on('connection', (socket: Socket) => {
      this.connections++;
      this.sockets.add(socket);
      socket.on('close', () => this.sockets.delete(socket)).on('error', () => socket.destroy());
      if (this.behaviour.dead) socket.destroy();
    });
  }

  async open(api: string, urlAt: (port: number) => string) {
    this.port = await listen(this.server);
    this.url = urlAt(this.port);
    this.source = `${api}+${this.url}`;
    return this;
  }

  /** Adds to the switches that are on. */
  set(behaviour: Behaviour) {
    this.behaviour = { ...this.behaviour, ...behaviour };
    if (behaviour.dead) this.dropConnections();
    return this;
  }

  /** Honest and healthy again, with an empty log. */
  reset() {
    this.behaviour = {};
    this.requests.length = 0;
    return this;
  }

  dropConnections() {
    for (const socket of this.sockets) socket.destroy();
  }

  /** Never settles while the stand-in hangs. */
  async view(chain: Chain): Promise<View> {
    const { behaviour } = this;
    if (behaviour.hang) await new Promise(() => {});
    if (behaviour.delayMs) await sleep(behaviour.delayMs);
    return new View(chain, await chain.index(), behaviour);
  }

  async stop() {
    this.dropConnections();
    await new Promise((resolve) => this.server.close(resolve));
  }
}

export class Reply {
  readonly status: number;
  readonly body: unknown;

  constructor(status: number, body: unknown) {
    this.status = status;
    this.body = body;
  }
}

export interface Asked {
  view: View;
  query: URLSearchParams;
  body: string;
  headers: IncomingMessage['headers'];
}

/** Keyed like `GET /tx/:txid`. A handler returns a `Reply`, or else the body of a 200. */
export type Routes = Record<string, (asked: Asked, ...parameters: string[]) => unknown>;

export interface HttpApi {
  name: string;
  basePath: string;
  routes: Routes;
  notFound: Reply;
  throttled: Reply;
}

export function serveHttp(chain: Chain, api: HttpApi): Promise<StandIn> {
  const routes = Object.entries(api.routes).map(([route, handle]) => ({
    pattern: new RegExp(`^${route.replace(' ', ` ${api.basePath}`).replace(/:\w+/g, '([^/]+)')}$`),
    handle,
  }));

  async function answer(request: IncomingMessage): Promise<unknown> {
    const { pathname, search, searchParams: query } = new URL(request.url!, standIn.url);
    standIn.requests.push(`${request.method} ${pathname.replace(api.basePath, '')}${search}`);
    const body = await text(request);
    if (request.method === 'OPTIONS') return '';
    if (standIn.behaviour.throttle) return api.throttled;
    const asked = { view: await standIn.view(chain), query, body, headers: request.headers };
    for (const { pattern, handle } of routes) {
      const match = pattern.exec(`${request.method} ${pathname}`);
      if (match) return (await handle(asked, ...match.slice(1).map(decodeURIComponent))) ?? api.notFound;
    }
    return api.notFound;
  }

  const server = createServer(async (request, response) => {
    const result = await answer(request).catch((error) => new Reply(500, String(error)));
    const { status, body } = result instanceof Reply ? result : new Reply(200, result);
    const { retryAfterSeconds } = standIn.behaviour;
    response.writeHead(status, {
      'content-type': typeof body === 'string' ? 'text/plain' : 'application/json',
      'access-control-allow-origin': '*',
      'access-control-allow-headers': 'content-type',
      'access-control-expose-headers': 'retry-after',
      ...(status === 429 && retryAfterSeconds ? { 'retry-after': retryAfterSeconds } : {}),
    });
    response.end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  server.keepAliveTimeout = 0;
  const standIn: StandIn = new StandIn(server);
  return standIn.open(api.name, (port) => `http://127.0.0.1:${port}${api.basePath}`);
}
