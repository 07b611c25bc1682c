/** HTTP as the REST adapters use it. A status that nobody expected is an error, never an empty answer. */
import * as v from 'valibot';
import { t } from '../../common/locale';
import { SourceError } from '../source';
import type { HttpResponse } from '../transport';
import type { Endpoint } from './adapter';
import { check, MAX_SHORT_REPLY, parseJson } from './replies';

const ErrorBody = v.union([
  v.pipe(
    v.object({ message: v.string() }),
    v.transform(({ message }) => message),
  ),
  v.pipe(
    v.object({ error: v.string() }),
    v.transform(({ error }) => error),
  ),
]);

/** Empty for a web page, which comes from something in front of the server. */
export function errorText({ body }: HttpResponse): string {
  const wrapped = v.safeParse(ErrorBody, parseJson(body));
  if (wrapped.success) return wrapped.output;
  return body.trimStart().startsWith('<') ? '' : body;
}

/** The header holds either seconds or a date. */
function retryAfterMs(header = ''): number | undefined {
  const ms = /^\d+(\.\d+)?$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isFinite(ms) ? Math.max(0, ms) : undefined;
}

/** The server's own words are left out: they could tell the user to do harm. */
export function httpFailure(response: HttpResponse): SourceError {
  const { status, headers } = response;
  const wait = retryAfterMs(headers['retry-after']);
  if (status === 429) return new SourceError('throttled', t`It asks for fewer requests (HTTP 429).`, wait);
  if (status === 401 || status === 403)
    return new SourceError('unauthorised', t`It refused access (HTTP ${status}).`);
  if (status < 400) return new SourceError('bad-reply', t`It redirects to another address (HTTP ${status}).`);
  return new SourceError('server-error', t`It answered HTTP ${status}.`, wait);
}

export function textOf<T>(schema: v.GenericSchema<unknown, T>, response: HttpResponse): T {
  return check(schema, bodyOf(response));
}

export function jsonOf<T>(schema: v.GenericSchema<unknown, T>, response: HttpResponse): T {
  return check(schema, parseJson(bodyOf(response)));
}

function bodyOf(response: HttpResponse): string {
  if (response.status < 200 || response.status > 299) throw httpFailure(response);
  return response.body;
}

export const isMissing = (response: HttpResponse): boolean => response.status === 404;

export interface Rest {
  get(path: string, signal: AbortSignal, maxBytes?: number): Promise<HttpResponse>;
  /** Plain text, the default, spares a browser its CORS preflight. */
  post(path: string, body: string, signal: AbortSignal, contentType?: string): Promise<HttpResponse>;
}

export function restClient({ url, transport }: Endpoint): Rest {
  return {
    get: (path, signal, maxBytes = MAX_SHORT_REPLY) =>
      transport.http({ url: url + path, method: 'GET', maxBytes, signal }),
    post: (path, body, signal, contentType = 'text/plain') =>
      transport.http({
        url: url + path,
        method: 'POST',
        headers: { 'content-type': contentType },
        body,
        maxBytes: MAX_SHORT_REPLY,
        signal,
      }),
  };
}
