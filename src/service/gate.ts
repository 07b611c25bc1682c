/** Who may ask, how often, and how much they may send. */
import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import * as v from 'valibot';
import { attempt } from '../common/attempt';
import { faultOf } from '../common/schema-fault';
import { LIMITS, Refusal } from './refusals';

/** Any other name is a web site that has pointed its own DNS at this computer. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Returns a function that takes one turn, or says that there is none. A second's worth can be saved up. */
function allowance(perSecond: number): () => boolean {
  let [left, at] = [perSecond, performance.now()];
  return () => {
    const now = performance.now();
    [left, at] = [Math.min(perSecond, left + ((now - at) * perSecond) / 1000), now];
    if (left < 1) return false;
    left--;
    return true;
  };
}

/** The result throws unless a request may go on. A stranger's requests use up none of the allowance. */
export function gateFor(token: string): (request: IncomingMessage) => void {
  const expected = digest(token);
  const [mayRead, mayWrite] = [allowance(LIMITS.readsPerSecond), allowance(LIMITS.writesPerSecond)];
  return ({ method, headers: { host = '', origin, authorization = '' } }) => {
    if (!OWN_HOST.test(host) || origin !== undefined)
      throw new Refusal(403, 'FORBIDDEN', 'The service answers programs on this computer, and no web page.');
    const [, given = ''] = /^Bearer +(\S+)$/i.exec(authorization) ?? [];
    if (!timingSafeEqual(digest(given), expected))
      throw new Refusal(401, 'UNAUTHORISED', 'The bearer token is missing or wrong.', {
        'www-authenticate': 'Bearer',
      });
    if (!(method === 'POST' ? mayWrite() : mayRead()))
      throw new Refusal(429, 'TOO_MANY_REQUESTS', 'Too many requests. Wait a second.', {
        'retry-after': '1',
      });
  };
}

export async function readBody(request: IncomingMessage): Promise<Buffer> {
  const tooLarge = (): Refusal =>
    new Refusal(413, 'TOO_LARGE', `A body may have ${LIMITS.bodyBytes} bytes at most.`, {
      connection: 'close',
    });
  if (Number(request.headers['content-length']) > LIMITS.bodyBytes) throw tooLarge();
  const chunks: Buffer[] = [];
  let length = 0;
  // The socket must outlive the loop, to carry the refusal.
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    length += chunk.length;
    if (length > LIMITS.bodyBytes) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function parseBody<Body>(schema: v.GenericSchema<unknown, Body>, bytes: Buffer): Body {
  const json = attempt((): unknown => JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes)));
  if (json === undefined) throw new Refusal(400, 'BAD_INPUT', 'The body is not JSON.');
  const result = v.safeParse(schema, json);
  if (result.success) return result.output;
  const { field, message } = faultOf(result.issues[0]);
  throw new Refusal(400, 'BAD_INPUT', field ? message : 'The body is not the object that this route takes.');
}
