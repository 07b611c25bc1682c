/** Serves the built browser app to this computer alone. */
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { WORKER_POLICY } from '../api/content-policy';
import { problem } from '../common/errors';
import { t } from '../common/locale';
import { systemCode } from './files';
import { readStaticFile, type StaticFile } from './static-files';

/** A browser keeps settings per port, so the app comes back to the same one. */
const USUAL_PORT = 21_065;
const LOOPBACK = '127.0.0.1';
/** Any other name is a web site that has pointed its own DNS at this computer. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

const HEADERS = {
  'cache-control': 'no-cache',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'permissions-policy': 'camera=(self), microphone=(), geolocation=(), display-capture=()',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'x-dns-prefetch-control': 'off',
};

/** These have their content's hash in their path. Any other file must be asked for again each time. */
const HASHED = /\/static\//;
const FOR_GOOD = { 'cache-control': 'max-age=31536000, immutable' };
const COMPRESSIBLE = /^text\/|\+(xml|json)$/;
const TAKES_GZIP = /\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/;

const notBuilt = problem(
  'FILE_ERROR',
  (v: { folder: string }) => t`The browser app is not in ${v.folder}. Build it with "npm run build".`,
);
const portUnavailable = problem('BAD_INPUT', (v: { port: number; code?: string }) =>
  v.code === 'EADDRINUSE'
    ? t`Port ${v.port} is in use. Nestegg may be running already, at http://${LOOPBACK}:${v.port}/.`
    : t`Nestegg may not listen on port ${v.port} (${String(v.code)}).`,
);

export interface ServedApp {
  readonly url: string;
  close(): Promise<void>;
}

const compressedByPath = new Map<string, { body: Uint8Array; compressed: Promise<Buffer> }>();

/** Once for each file, unless a new build has changed it. */
function compress(path: string, { body }: StaticFile): Promise<Buffer> {
  const known = compressedByPath.get(path);
  if (known && Buffer.compare(known.body, body) === 0) return known.compressed;
  const compressed = promisify(gzip)(body);
  compressedByPath.set(path, { body, compressed });
  return compressed;
}

async function answer(folder: string, request: IncomingMessage, response: ServerResponse): Promise<unknown> {
  if (!OWN_HOST.test(request.headers.host ?? '')) return response.writeHead(403, HEADERS).end();
  if (request.method !== 'GET' && request.method !== 'HEAD') return response.writeHead(405, HEADERS).end();
  const path = (request.url ?? '').replace(/\?.*/, '');
  const file = await readStaticFile(folder, path);
  if (!file) return response.writeHead(404, HEADERS).end();
  // A page carries its own policy, for any server; only a header can forbid framing it.
  const policy = file.mediaType.startsWith('text/html') ? "frame-ancestors 'none'" : WORKER_POLICY;
  const isGzip =
    COMPRESSIBLE.test(file.mediaType) && TAKES_GZIP.test(`${request.headers['accept-encoding']}`);
  const body = isGzip ? await compress(path, file) : file.body;
  return response
    .writeHead(200, {
      ...HEADERS,
      ...(HASHED.test(path) && FOR_GOOD),
      ...(isGzip && { 'content-encoding': 'gzip' }),
      vary: 'accept-encoding',
      'content-type': file.mediaType,
      'content-length': body.length,
      'content-security-policy': policy,
    })
    .end(body);
}

/** `folder` is the built `dist/web`. Port 0 takes any free one. */
export async function serveApp(folder: string, port = USUAL_PORT): Promise<ServedApp> {
  if (!(await readStaticFile(folder, '/'))) throw notBuilt({ folder });
  const server = createServer((request, response) => void answer(folder, request, response));
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    throw portUnavailable({ port, code: systemCode(error) });
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
