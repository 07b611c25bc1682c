/** The one place that opens a connection. With a proxy set, only the proxy is ever connected to or looked up. */
import { once } from 'node:events';
import net from 'node:net';
import { SocksClient } from 'socks';
import { t } from '../../common/locale';
import type { SocksProxy } from '../../common/sources';
import { onAbort } from '../../explorer/pool/waiting';
import { SourceError } from '../../explorer/source';
import { causeOf, errorCode } from './failures';

/** Node's default gives up on each of a host's addresses too soon for a slow line. */
const ADDRESS_ATTEMPT_MS = 2000;
/** Tor can take this long to build a circuit. Callers bring shorter limits of their own. */
const PROXY_TIMEOUT_MS = 120_000;

export interface Target {
  readonly host: string;
  readonly port: number;
}

export type Dial = (target: Target, signal: AbortSignal) => Promise<net.Socket>;

const withoutBrackets = (host: string): string => host.replace(/^\[(.*)\]$/, '$1');

export function targetOf(url: URL): Target {
  const defaultPort = ['https:', 'wss:'].includes(url.protocol) ? 443 : 80;
  return { host: withoutBrackets(url.hostname), port: Number(url.port || defaultPort) };
}

/** Waits for a step of connecting, and destroys the socket if that fails or is cancelled. */
export async function guard(socket: net.Socket, step: Promise<unknown>, signal: AbortSignal): Promise<void> {
  // An error that comes between two owners of the socket must not end the process.
  socket.on('error', () => {});
  const cancel = (): void => void socket.destroy(new Error('Cancelled'));
  const stopListening = onAbort(signal, cancel);
  try {
    await step;
  } catch (error) {
    socket.destroy();
    throw error;
  } finally {
    stopListening();
  }
}

const dialDirectly: Dial = async ({ host, port }, signal) => {
  signal.throwIfAborted();
  const socket = net.connect({
    host: withoutBrackets(host),
    port,
    noDelay: true,
    autoSelectFamily: true,
    autoSelectFamilyAttemptTimeout: ADDRESS_ATTEMPT_MS,
  });
  await guard(socket, once(socket, 'connect'), signal);
  return socket;
};

export function dialer(proxy: SocksProxy | undefined): Dial {
  if (!proxy) return dialDirectly;
  const where = `${proxy.host}:${proxy.port}`;
  return async (destination, signal) => {
    const socket = await dialDirectly(proxy, signal).catch((error: unknown) => {
      throw new SourceError(
        'unreachable',
        t`The proxy at ${where} cannot be reached: ${causeOf(errorCode(error))}.`,
      );
    });
    const tunnel = SocksClient.createConnection({
      command: 'connect',
      proxy: { host: proxy.host, port: proxy.port, type: 5 },
      destination,
      existing_socket: socket,
      timeout: PROXY_TIMEOUT_MS,
    });
    await guard(socket, tunnel, signal).catch(() => {
      throw new SourceError('unreachable', t`The proxy at ${where} did not connect to it.`);
    });
    return socket;
  };
}
