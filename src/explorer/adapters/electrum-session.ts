import * as v from 'valibot';
import { NETWORKS } from '../../common/networks';
import { SourceError } from '../source';
import type { Endpoint } from './adapter';
import { ElectrumAllowance } from './electrum-allowance';
import { ElectrumConnection } from './electrum-connection';
import { check } from './replies';
import { SharedWork } from './shared-work';

/** Deliberately not the app's name, which would tell the operator what the addresses are. */
const CLIENT_NAME = 'wallet';

const Version = v.tuple([v.string(), v.pipe(v.string(), v.regex(/^1\.[4-6](\.\d+)*$/))]);
const Features = v.object({ cashtokens: v.optional(v.boolean()) });

interface Server {
  readonly isFulcrum: boolean;
  readonly knowsTokens: boolean;
}

/** Connects on first use, and again whenever the connection has ended. */
export class Session {
  readonly allowance = new ElectrumAllowance();
  private current?: { connection: ElectrumConnection; greeting: SharedWork<Server> };
  private closings = 0;

  constructor(private readonly endpoint: Endpoint) {}

  server(signal: AbortSignal): Promise<Server> {
    signal.throwIfAborted();
    return this.open().greeting.join(signal);
  }

  /** `method` comes without its leading `blockchain.`. */
  async call<T>(
    schema: v.GenericSchema<unknown, T>,
    method: string,
    params: unknown[],
    signal: AbortSignal,
    isBulk = false,
  ): Promise<T> {
    const { closings } = this;
    for (let isRetry = false; ; isRetry = true) {
      signal.throwIfAborted();
      const { connection, greeting } = this.open();
      await greeting.join(signal);
      try {
        return check(schema, await connection.call(`blockchain.${method}`, params, signal, isBulk));
      } catch (error) {
        // Servers drop idle connections, and we may learn of it only by using one. Any call is safe to repeat.
        const wasDropped = error instanceof SourceError && error.fault === 'unreachable';
        if (isRetry || !wasDropped || closings !== this.closings) throw error;
      }
    }
  }

  close(): void {
    this.closings++;
    this.current?.connection.close();
  }

  private open(): NonNullable<Session['current']> {
    if (!this.current || this.current.connection.isClosed || this.current.greeting.isAbandoned) {
      this.current?.connection.close();
      const connection = new ElectrumConnection(this.endpoint.url, this.endpoint.transport, this.allowance);
      this.current = { connection, greeting: new SharedWork((signal) => this.greet(connection, signal)) };
    }
    return this.current;
  }

  private async greet(connection: ElectrumConnection, signal: AbortSignal): Promise<Server> {
    try {
      const [software] = check(
        Version,
        await connection.call('server.version', [CLIENT_NAME, ['1.4', '1.6']], signal),
      );
      this.allowance.noteGreeting(software);
      const isBch = NETWORKS[this.endpoint.network].chain === 'BCH';
      const features = isBch ? check(Features, await connection.call('server.features', [], signal)) : {};
      return { isFulcrum: software.startsWith('Fulcrum'), knowsTokens: features.cashtokens ?? false };
    } catch (error) {
      connection.close();
      throw error;
    }
  }
}
