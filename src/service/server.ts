/** The local service: HTTP on loopback, in front of one open wallet. */
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import * as v from 'valibot';
import { attempt } from '../common/attempt';
import { NesteggError, toErrorInfo } from '../common/errors';
import { outageOf } from '../common/outage';
import { toJson } from '../common/json';
import { systemCode } from '../node/files';
import { EVENTS_PATH, streamEvents } from './events';
import { gateFor, parseBody, readBody } from './gate';
import { OpenWallet, type ServiceParts } from './open-wallet';
import { describeService } from './openapi';
import { Payer } from './payer';
import { LIMITS, Refusal, refusalOf } from './refusals';
import { routesOf, type Route } from './routes';
import { IdempotencyKey } from './schemas';

const LOOPBACK = '127.0.0.1';
const DESCRIPTION_PATH = '/openapi.json';

export interface ServiceOptions {
  readonly token: string;
  /** 0 takes any free one. */
  readonly port: number;
  readonly allowTo: readonly string[];
}

function reply(response: ServerResponse, status: number, body: Uint8Array, headers = {}): void {
  const usual = {
    'content-type': 'application/json',
    'cache-control': 'no-store',
    'content-length': body.length,
  };
  response.writeHead(status, { ...usual, ...headers }).end(body);
}

function refuseOtherMethod({ method = '' }: IncomingMessage, methods: readonly string[]): void {
  if (methods.length === 0)
    throw new Refusal(404, 'NOT_FOUND', `There is no such route. See ${DESCRIPTION_PATH}.`);
  const allow = methods.join(', ');
  if (!methods.includes(method))
    throw new Refusal(405, 'BAD_INPUT', `That route takes only ${allow}.`, { allow });
}

async function call(
  route: Route,
  request: IncomingMessage,
  address: string,
  open: OpenWallet,
): Promise<Uint8Array> {
  const bytes = await readBody(request);
  const body = route.body && parseBody(route.body, bytes);
  const key = v.safeParse(IdempotencyKey, request.headers['idempotency-key']);
  if (route.needsIdempotencyKey && !key.success)
    throw new Refusal(
      400,
      'BAD_INPUT',
      'Give an Idempotency-Key header of 1 to 255 printable characters, with no space.',
    );
  await open.refresh();
  return route.run({ body, address, idempotencyKey: key.success ? key.output : '' });
}

/** Resolves to its URL once it listens. It runs until the process ends, which is safe at any moment. */
export async function startService(
  parts: ServiceParts,
  { token, port, allowTo }: ServiceOptions,
): Promise<string> {
  const open = new OpenWallet(parts);
  const routes = routesOf(open, new Payer(parts, allowTo));
  const admit = gateFor(token);
  const url = (): string => `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    admit(request);
    const asked = (request.url ?? '').replace(/\?.*/s, '');
    if (asked === DESCRIPTION_PATH || asked === EVENTS_PATH) refuseOtherMethod(request, ['GET']);
    if (asked === DESCRIPTION_PATH) return reply(response, 200, toJson(describeService(routes, url())));
    if (asked === EVENTS_PATH) return streamEvents(open, response);

    const [, address = ''] = /^\/v1\/vaults\/([^/]+)\//.exec(asked) ?? [];
    const onPath = routes.filter(({ path }) => path.replace('{address}', () => address) === asked);
    refuseOtherMethod(
      request,
      onPath.map(({ method }) => method),
    );
    for (const route of onPath.filter(({ method }) => method === request.method))
      reply(
        response,
        200,
        await call(route, request, attempt(() => decodeURIComponent(address)) ?? '', open),
      );
  }

  const timeouts = {
    requestTimeout: LIMITS.requestMs,
    headersTimeout: LIMITS.requestMs,
    connectionsCheckingInterval: 1000,
  };
  const server = createServer(timeouts, (request, response) => {
    answer(request, response).catch((error: unknown) => {
      const { status, code, message, headers } = refusalOf(error);
      reply(
        response,
        status,
        toJson({ error: { code, message, values: outageOf(toErrorInfo(error)) } }),
        headers,
      );
    });
  });
  server.maxConnections = LIMITS.connections;
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    throw new NesteggError(
      'BAD_INPUT',
      `The service cannot listen on port ${port} (${String(systemCode(error))}). Choose another with --port.`,
    );
  });
  void open.keepInSync();
  return url();
}
