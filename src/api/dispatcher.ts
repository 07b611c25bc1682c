/** The one door from a page into the wallet. Every message is checked, and nothing thrown gets past it. */
import * as v from 'valibot';
import { toErrorInfo } from '../common/errors';
import { handlers } from './handlers';
import type { Handler } from './handlers/handler';
import type { HostMessage } from './messages/envelope';
import { problems } from './problems';
import type { Session } from './session';

const id = v.pipe(v.number(), v.safeInteger());
const Addressed = v.object({ id });
const Cancel = v.strictObject({ nestegg: v.literal('cancel'), id });
const Request = v.strictObject({
  nestegg: v.literal('request'),
  id,
  method: v.string(),
  params: v.unknown(),
});

const MAX_RUNNING = 256;

const handlerByName = new Map(Object.entries(handlers)) as Map<string, Handler<unknown, unknown, unknown>>;

/** Serves one load of the page. */
export class Dispatcher {
  private readonly running = new Map<number, AbortController>();
  private closed = false;

  constructor(
    private readonly session: Session,
    private readonly send: (message: HostMessage) => void,
  ) {}

  /** Never rejects. */
  async receive(message: unknown): Promise<void> {
    // Without an id there is nobody to answer.
    if (this.closed || !v.is(Addressed, message)) return;
    const { id } = message;
    if (v.is(Cancel, message)) return this.running.get(id)?.abort();
    try {
      this.post({ nestegg: 'result', id, result: await this.run(message) });
    } catch (error) {
      this.post({ nestegg: 'error', id, error: toErrorInfo(error) });
    }
  }

  /** Cancels what is running. The next load of the page counts its ids afresh, so it must hear nothing of these. */
  close(): void {
    this.closed = true;
    for (const controller of this.running.values()) controller.abort();
  }

  private async run(message: unknown): Promise<unknown> {
    if (!v.is(Request, message)) throw problems.unknownMethod();
    const { id, method } = message;
    const handler = handlerByName.get(method);
    if (!handler) throw problems.unknownMethod();
    const params = v.safeParse(handler.params, message.params, { abortEarly: true });
    if (!params.success) throw problems.badParams({ method });
    if (this.running.has(id) || this.running.size >= MAX_RUNNING) throw problems.busy();

    const controller = new AbortController();
    this.running.set(id, controller);
    try {
      return await handler.run(params.output, {
        session: this.session,
        task: {
          signal: controller.signal,
          onProgress: (progress) => this.post({ nestegg: 'progress', id, progress }),
        },
        update: (update) => this.post({ nestegg: 'update', id, update }),
      });
    } finally {
      this.running.delete(id);
    }
  }

  private post(message: HostMessage): void {
    if (!this.closed) this.send(message);
  }
}
