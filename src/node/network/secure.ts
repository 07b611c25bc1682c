/** TLS over a dialled connection. Nothing is sent on it until the server's certificate has been judged. */
import { once } from 'node:events';
import net from 'node:net';
import tls from 'node:tls';
import type { CertificatePins, Transport } from '../../explorer/transport';
import { trustedAuthorities } from './authorities';
import { guard, targetOf, type Dial } from './dial';
import { unreachable } from './failures';
import { certificateOf, judgeCertificate, type ShownCertificate } from './pins';

/** Connects to a URL's server, through TLS if its scheme says so. */
export type Connect = (url: URL, signal: AbortSignal) => Promise<net.Socket>;

const usesTls = ({ protocol }: URL): boolean => ['https:', 'wss:', 'ssl:'].includes(protocol);

async function handshake(
  dial: Dial,
  url: URL,
  signal: AbortSignal,
): Promise<{ socket: tls.TLSSocket; shown: ShownCertificate }> {
  const { host, port } = targetOf(url);
  const socket = tls.connect({
    socket: await dial({ host, port }, signal),
    host,
    servername: net.isIP(host) ? undefined : host,
    secureContext: trustedAuthorities(),
    // `judgeCertificate` decides instead, because it knows the pins too.
    rejectUnauthorized: false,
  });
  await guard(socket, once(socket, 'secureConnect'), signal);
  try {
    return { socket, shown: certificateOf(socket, `${url.hostname}:${port}`, url.protocol === 'ssl:') };
  } catch (error) {
    socket.destroy();
    throw error;
  }
}

export function connector(dial: Dial, pins: CertificatePins): Connect {
  return async (url, signal) => {
    if (!usesTls(url)) return dial(targetOf(url), signal);
    const { socket, shown } = await handshake(dial, url, signal);
    await guard(socket, judgeCertificate(shown, pins), signal);
    signal.throwIfAborted();
    return socket;
  };
}

export function certificateFinder(dial: Dial, pins: CertificatePins): Transport['untrustedCertificate'] {
  return async (address, signal) => {
    const url = new URL(address);
    if (!usesTls(url)) return undefined;
    const { socket, shown } = await handshake(dial, url, signal).catch((error: unknown) => {
      throw unreachable(error);
    });
    socket.destroy();
    const { server, fingerprint } = shown;
    return judgeCertificate(shown, pins).then(
      () => undefined,
      async (error: unknown) => ({
        server,
        fingerprint,
        refusal: unreachable(error).message,
        hasChanged: (await pins.get(server)) !== undefined,
        pin: () => pins.set(server, fingerprint),
      }),
    );
  };
}
