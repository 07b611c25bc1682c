/** One connection to an Electrum server. Calls made together travel as a batch, and equal ones only once. */
import * as v from 'valibot';
import { t } from '../../common/locale';
import { SourceError } from '../source';
import type { MessageSocket, Transport } from '../transport';
import type { ElectrumAllowance } from './electrum-allowance';
import { CallWindow } from './electrum-window';
import { RpcRefusal, RpcReply } from './json-rpc';
import { onAbort } from '../pool/waiting';
import { check, MAX_LIST_REPLY, parseJson } from './replies';

/** Blockstream's electrs hangs up on a larger batch. Any server may be that one, and a larger batch saves little. */
const BATCH_SIZE = 20;
const FULCRUM_BATCH_LIMIT = 4;
/** How long ElectrumX is left alone after each of its two refusals. A retry before then only adds to the debt. */
const RESTS_MS = new Map([
  // "Excessive resource usage". It lowers the debt of closed connections every five minutes.
  [-101, 5 * 60_000],
  // "Server busy": a request waited this long for its turn.
  [-102, 30_000],
]);

const Message = v.union([v.array(RpcReply), RpcReply]);

interface Waiter {
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

interface Call {
  readonly id: number;
  readonly method: string;
  readonly params: readonly unknown[];
  readonly waiters: Set<Waiter>;
  /** One of very many, which lets other calls go first. */
  isBulk: boolean;
  sent?: { readonly at: number; readonly inFlight: number; readonly inBatch: boolean };
}

function refusal({ code, message }: { code: number; message: string }): RpcRefusal {
  const restMs = RESTS_MS.get(code);
  if (restMs) return new RpcRefusal(code, message, 'throttled', t`It is busy, and asked for a rest.`, restMs);
  return new RpcRefusal(code, message, code === FULCRUM_BATCH_LIMIT ? 'throttled' : 'server-error');
}

export class ElectrumConnection {
  /** Why it ended. */
  private ending?: Error;
  private socket?: MessageSocket;
  private readonly connecting = new AbortController();
  /** By method and parameters. */
  private readonly queued = new Map<string, Call>();
  private readonly inFlight = new Map<unknown, Call>();
  private readonly window = new CallWindow();
  private timer?: ReturnType<typeof setTimeout>;
  private lastId = 0;
  private waiting = 0;

  constructor(
    url: string,
    transport: Transport,
    private readonly allowance: ElectrumAllowance,
  ) {
    transport
      .connect({
        url,
        maxMessageBytes: MAX_LIST_REPLY,
        signal: this.connecting.signal,
        onMessage: (message) => this.receive(message),
        onClose: (cause) => this.close(cause),
      })
      .then((socket) => {
        this.socket = socket;
        if (this.ending) socket.close();
        else this.flushSoon();
      })
      .catch((error: Error) => this.close(error));
  }

  get isClosed(): boolean {
    return this.ending !== undefined;
  }

  async call(
    method: string,
    params: readonly unknown[],
    signal: AbortSignal,
    isBulk = false,
  ): Promise<unknown> {
    signal.throwIfAborted();
    if (this.ending) throw this.ending;
    const key = JSON.stringify([method, params]);
    const call = this.queued.get(key) ?? { id: ++this.lastId, method, params, waiters: new Set(), isBulk };
    call.isBulk &&= isBulk;
    this.queued.set(key, call);
    this.flushSoon();

    let waiter!: Waiter;
    const result = new Promise((resolve, reject) => call.waiters.add((waiter = { resolve, reject })));
    const stopListening = onAbort(signal, () => waiter.reject(signal.reason));
    this.waiting++;
    try {
      return await result;
    } finally {
      stopListening();
      call.waiters.delete(waiter);
      // A connection that has gone silent looks just like a slow one, so the next call gets a fresh one.
      if (--this.waiting === 0 && (this.inFlight.size > 0 || !this.socket)) this.close();
    }
  }

  close(cause: Error = new SourceError('unreachable', t`The connection was closed.`)): void {
    if (this.ending) return;
    this.ending = cause;
    clearTimeout(this.timer);
    if (this.socket) this.socket.close();
    else this.connecting.abort();
    for (const { waiters } of [...this.queued.values(), ...this.inFlight.values()]) {
      for (const waiter of waiters) waiter.reject(cause);
    }
  }

  private flushSoon(): void {
    if (this.queued.size > 0) this.timer ??= setTimeout(() => this.flush(), 0);
  }

  private flush(): void {
    this.timer = undefined;
    if (!this.socket) return;
    const calls: Call[] = [];
    for (const isBulk of [false, true]) {
      for (const [key, call] of this.queued) {
        if (this.inFlight.size + calls.length >= this.window.size) break;
        if (call.isBulk !== isBulk) continue;
        this.queued.delete(key);
        if (call.waiters.size > 0) calls.push(call);
      }
    }
    for (const call of calls) this.inFlight.set(call.id, call);
    while (calls.length > 0) this.send(calls.splice(0, BATCH_SIZE));
  }

  private send(calls: readonly Call[]): void {
    const sent = { at: this.allowance.now(), inFlight: this.inFlight.size, inBatch: calls.length > 1 };
    for (const call of calls) {
      call.sent = sent;
      this.allowance.noteCall(call.method);
    }
    const requests = calls.map(({ id, method, params }) => ({ jsonrpc: '2.0', id, method, params }));
    const message = JSON.stringify(requests.length === 1 ? requests[0] : requests);
    this.allowance.noteBytes(message.length);
    try {
      this.socket?.send(message);
    } catch (error) {
      this.close(error as Error);
    }
  }

  private receive(message: string): void {
    this.allowance.noteBytes(message.length);
    try {
      for (const reply of [check(Message, parseJson(message))].flat()) this.settle(reply);
      if (!this.ending) this.flushSoon();
    } catch (error) {
      this.close(error as Error);
    }
  }

  private settle({ id, method, result, error }: RpcReply): void {
    const call = method ? undefined : this.inFlight.get(id);
    if (error) this.allowance.noteError();
    if (error && RESTS_MS.has(error.code)) {
      this.allowance.noteRefusal();
      // Ending the connection withdraws the other calls, each of which would be refused and charged for too.
      throw refusal(error);
    }
    // An error that names no call refuses a whole batch, and we cannot tell which.
    if (!call && error) throw refusal(error);
    if (!call?.sent) return;
    this.window.noteReply(call.sent.inFlight, this.allowance.now() - call.sent.at);
    // ElectrumX caps the reply to a batch as a whole.
    if (call.sent.inBatch && error?.message.includes('response too large')) return this.send([call]);
    this.inFlight.delete(id);
    for (const waiter of call.waiters) {
      if (error) waiter.reject(refusal(error));
      else waiter.resolve(result);
    }
  }
}
