/** JSON-RPC to Bitcoin Core or Bitcoin Cash Node, with a cookie file or a password. */
import { base64 } from '@scure/base';
import * as v from 'valibot';
import { t } from '../../common/locale';
import { SourceError } from '../source';
import type { HttpResponse } from '../transport';
import { inGroups, type Endpoint } from './adapter';
import { RpcRefusal, RpcReply } from './json-rpc';
import { check, MAX_LIST_REPLY, parseJson, quote } from './replies';
import { httpFailure } from './rest';

const BATCH_SIZE = 500;

function resultOf<T>(schema: v.GenericSchema<unknown, T>, { result, error }: RpcReply): T {
  if (!error) return check(schema, result);
  // The user's own node is the one server whose words are repeated.
  const { code, message } = error;
  throw new RpcRefusal(code, message, 'server-error', t`It answered with error ${code}: ${quote(message)}`);
}

export class CoreRpc {
  private cookie?: string;

  constructor(private readonly endpoint: Endpoint) {}

  async call<T>(
    schema: v.GenericSchema<unknown, T>,
    method: string,
    params: unknown[],
    signal: AbortSignal,
  ): Promise<T> {
    return resultOf(schema, check(RpcReply, await this.post({ id: 0, method, params }, signal)));
  }

  /** Calls one method many times. A refusal with the code `absent` becomes `null`. */
  async callEach<T>(
    schema: v.GenericSchema<unknown, T>,
    method: string,
    paramsOfEach: readonly unknown[][],
    signal: AbortSignal,
    absent?: number,
  ): Promise<(T | null)[]> {
    return inGroups(paramsOfEach, BATCH_SIZE, async (group) => {
      const calls = group.map((params, id) => ({ id, method, params }));
      const replies = check(v.array(RpcReply), await this.post(calls, signal));
      const byId = new Map(replies.map((reply) => [reply.id, reply]));
      return calls.map(({ id }) => {
        const reply = check(RpcReply, byId.get(id));
        return reply.error && reply.error.code === absent ? null : resultOf(schema, reply);
      });
    });
  }

  private async post(request: unknown, signal: AbortSignal): Promise<unknown> {
    const hadCookie = this.cookie !== undefined;
    let response = await this.send(request, signal);
    if (response.status === 401) {
      // The node writes a new cookie each time it starts.
      this.cookie = undefined;
      if (hadCookie) response = await this.send(request, signal);
    }
    if (response.status === 401)
      throw new SourceError('unauthorised', t`The node refused the cookie or the password.`);
    if (response.status === 503) throw new SourceError('throttled', t`The node is busy.`);
    const reply = parseJson(response.body);
    // Older nodes send an RPC error with the status 400, 404 or 500.
    const isRefusal = [400, 404, 500].includes(response.status) && v.is(RpcReply, reply) && reply.error;
    if (response.status !== 200 && !isRefusal) throw httpFailure(response);
    return reply;
  }

  private async send(request: unknown, signal: AbortSignal): Promise<HttpResponse> {
    const login = base64.encode(new TextEncoder().encode(await this.login()));
    return this.endpoint.transport.http({
      url: this.endpoint.url,
      method: 'POST',
      headers: { authorization: `Basic ${login}`, 'content-type': 'application/json' },
      body: JSON.stringify(request),
      maxBytes: MAX_LIST_REPLY,
      signal,
    });
  }

  private async login(): Promise<string> {
    const { setting, transport } = this.endpoint;
    if (setting.cookieFile && transport.readCookieFile) {
      return (this.cookie ??= await transport.readCookieFile(setting.cookieFile));
    }
    if (setting.user) return `${setting.user}:${setting.password ?? ''}`;
    throw new SourceError('unauthorised', t`The node needs its cookie file, or a user name and password.`);
  }
}
